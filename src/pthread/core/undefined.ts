import { image, local, process, requireThread, selfId, tellSupervisor } from './context.js';
import { outsideKernel } from './kernel.js';
import { UNDEFINED_USES, type UndefinedId } from './undefined-ids.js';

/** The program did something that the standard leaves undefined. */
export class UndefinedBehaviorError extends Error {
  override readonly name = 'UndefinedBehaviorError';

  /** @param behavior The id under which the manual describes the mistake. */
  constructor(readonly behavior: UndefinedId) {
    super(`undefined behavior: ${UNDEFINED_USES[behavior]} (${behavior})`);
  }
}

/** Returns to let the call carry on as a real library would, or throws. */
export type UndefinedHandler = (error: UndefinedBehaviorError) => void;

/** Sets the calling thread's handler, and returns the one before. */
export function onUndefinedBehavior(handler: UndefinedHandler | undefined): UndefinedHandler | undefined {
  requireThread();
  const previous = local.onUndefined;
  local.onUndefined = handler;
  return previous;
}

/** If this returns, the call carries on. The kernel lock is let go meanwhile. */
export function reportUndefined(behavior: UndefinedId): void {
  const handler = local.onUndefined;
  if (handler) outsideKernel(() => handler(new UndefinedBehaviorError(behavior)));
  else if (image.carriesOn) tellSupervisor({ is: 'undefined', behavior, thread: selfId, pid: process.pid });
  else throw new UndefinedBehaviorError(behavior);
}
