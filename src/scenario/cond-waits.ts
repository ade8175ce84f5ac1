// The three condition waits take different arguments, so `each` cannot choose among them by name alone.
import type { Actor } from './actor.js';
import type { Timing } from './handles.js';
import { FAR_MS, type Objects } from './objects.js';
import type { Call } from './outcome.js';

type CondWait = (waiter: Actor, ...objects: Parameters<Actor['pthread_cond_wait']>) => Call;

export type CondWaits = (timing?: Timing) => Readonly<Record<string, CondWait>>;

export function condWaits({ deadlineOf }: Objects): CondWaits {
  return (timing) => {
    const due = timing ?? { milliseconds: FAR_MS };
    const waits: Record<string, CondWait> = {
      'pthread_cond_wait()': (t, c, m) => t.pthread_cond_wait(c, m),
      'pthread_cond_timedwait()': (t, c, m) => t.pthread_cond_timedwait(c, m, deadlineOf(due)),
      'pthread_cond_clockwait()': (t, c, m) =>
        t.pthread_cond_clockwait(c, m, 'CLOCK_MONOTONIC', deadlineOf(due, 'CLOCK_MONOTONIC')),
    };
    return Object.fromEntries(Object.entries(waits).slice(timing ? 1 : 0));
  };
}
