// The eight calls that take a read-write lock, as a set for `each`.
import type { Actor } from './actor.js';
import type { Storage } from './handles.js';
import type { Objects } from './objects.js';
import type { Call } from './outcome.js';

type Lock = Storage<'pthread_rwlock_t' | 'void *'>;

type Name = `pthread_rwlock_${'' | 'try' | 'timed' | 'clock'}${'rd' | 'wr'}lock()`;

interface Traits {
  writes: boolean;
  waits: boolean;
  timed: boolean;
}

export interface RwlockCall extends Traits {
  /** The clock of its deadline, if it has one. */
  clock: 'CLOCK_REALTIME' | 'CLOCK_MONOTONIC';
  /** Makes the call. Unless one is given, its deadline is far. */
  take(actor: Actor, lock: Lock, deadline?: Storage<'struct timespec'>): Call;
}

export interface RwlockCalls {
  (): Record<Name, RwlockCall>;
  (wanted: Partial<Traits>): Record<string, RwlockCall>;
}

export function rwlockCalls(far: Objects['far'], wanted: Partial<Traits> = {}): Record<string, RwlockCall> {
  const calls: Record<string, RwlockCall> = {};
  for (const mode of ['rd', 'wr'] as const) {
    for (const form of ['', 'try', 'timed', 'clock'] as const) {
      const clock = form === 'clock' ? 'CLOCK_MONOTONIC' : 'CLOCK_REALTIME';
      const traits = {
        writes: mode === 'wr',
        waits: form !== 'try',
        timed: form === 'timed' || form === 'clock',
      };
      if (Object.entries(wanted).some(([trait, value]) => traits[trait as keyof Traits] !== value)) continue;
      const take: RwlockCall['take'] = (actor, lock, deadline) => {
        if (form === 'clock')
          return actor[`pthread_rwlock_clock${mode}lock`](lock, clock, deadline ?? far(clock));
        if (form === 'timed') return actor[`pthread_rwlock_timed${mode}lock`](lock, deadline ?? far(clock));
        return actor[`pthread_rwlock_${form}${mode}lock`](lock);
      };
      calls[`pthread_rwlock_${form}${mode}lock()`] = { ...traits, clock, take };
    }
  }
  return calls;
}
