import type { TraceEvent } from '../scenario/result.js';
import { firstSurprise } from '../scenario/verdict.js';

/** A way in which a library is known to part from the reference, and the behavior that tells of it. */
export interface Documented {
  behavior: string;
  /** Whose deviation it is. Without this, the standard allows the difference. */
  library?: string;
  /** Of the library's trace, written a line to an event as `lane call: outcome`, the last with `, not EXPECTED`. */
  pattern: RegExp;
}

export const DOCUMENTED: Documented[] = [
  { behavior: 'cond-wait-spurious-wakeup', pattern: /pthread_cond_(timed)?wait.*: returns, not blocks$/ },
  {
    behavior: 'mutex-trylock-own-robust',
    library: 'glibc',
    pattern: /pthread_mutex_trylock.*: EDEADLK, not EBUSY$/,
  },
  {
    behavior: 'mutex-trylock-not-recoverable',
    library: 'glibc',
    pattern:
      /pthread_mutex_trylock\((&m\d)\): ENOTRECOVERABLE\n[\s\S]*pthread_(mutex_\w+\(|cond_\w*wait\(&\w+, )\1.*$/,
  },
  {
    behavior: 'mutex-inherit-owner-exits',
    library: 'glibc',
    pattern:
      /PTHREAD_PRIO_INHERIT[\s\S]*pthread_(mutex_\w*lock|cond_\w*wait).*: blocks\n[\s\S]*: SIGABRT, not ends$/,
  },
  {
    behavior: 'mutex-robust-recursive-inner-unlock',
    pattern: /pthread_mutex_unlock.*: ENOTRECOVERABLE, not 0$/,
  },
  {
    behavior: 'mutex-timedlock-inherit-einval-nsec',
    library: 'musl',
    pattern:
      /PTHREAD_PRIO_INHERIT[\s\S]*set_nanoseconds.*\n.*pthread_mutex_timedlock.*: blocks, not returns$/,
  },
  {
    behavior: 'cond-wait-cancel-owner-dead',
    library: 'musl',
    pattern:
      /pthread_cond_\w*wait.*: (EOWNERDEAD|ENOTRECOVERABLE)\n.*pthread_cond_\w*wait.*: returns, not ends$/,
  },
  {
    behavior: 'detach-not-cancellation-point',
    library: 'musl',
    pattern: /pthread_detach.*: ends, not returns$/,
  },
];

export function documentedAs(trace: TraceEvent[], library: string | undefined): Documented | undefined {
  const lines = trace.map(({ lane, call, outcome }) => `${lane} ${call}: ${outcome}`);
  const text = `${lines.join('\n')}, not ${firstSurprise(trace)?.expected}`;
  return DOCUMENTED.find((known) => (known.library ?? library) === library && known.pattern.test(text));
}
