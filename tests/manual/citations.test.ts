// The words of the manual that ships.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cite } from '../../lib/manual/present/citation.js';
import { readManual } from '../../lib/project/read.js';
import { variantsOf } from '../../lib/scenario/walk.js';
import { contrast, say } from '../../lib/scenario/words/clause.js';
import { findingOf } from '../../lib/scenario/words/finding.js';
import { possibleMoments } from '../../lib/scenario/words/possible.js';

const { manual, scenarios, unclear } = await readManual();
const cited = (id) =>
  cite(
    manual.behaviors.find((behavior) => behavior.id === id),
    manual.targets,
    'text',
  );

const FROM_C =
  /\b(tv_n?sec|sched_priority|thread_local|si_(signo|code|pid|value)|\w+_t|(thrd|mtx)_[a-z]+(?!\())\b|\w+\(\)|<[\w/]+\.h>/g;
/** A label, C syntax, or a name that only a scenario has. */
const leaks = (words) => /["&*=]|\b[a-z]+(_\w+|\d+)\b|\bundefined,/.test(words.replace(FROM_C, ''));

/** What is undefined here is an access to memory. */
const WITHOUT_A_CALL = [
  'sigmask-blocked-fault',
  'memory-data-race',
  'memory-volatile-race',
  'memory-reader-needs-lock',
];

test('every citation passes the mechanical checks', () => expect(unclear).toEqual([]));

test('every check of every scenario has words, whatever its outcome', () => {
  const demanded = new Set(
    manual.behaviors.filter(({ kind }) => kind === 'required' || kind === 'extension').map(({ id }) => id),
  );
  const vague = scenarios
    .flatMap(({ scenario }) => variantsOf(scenario))
    .flatMap((scenario) =>
      possibleMoments(scenario).flatMap((moment) => {
        if (!moment.event.expected && demanded.has(scenario.id)) return [];
        const finding = findingOf(scenario, moment, []);
        const words = moment.event.expected ? contrast(finding) : say(finding.seen);
        return finding.lacksSubject || leaks(words) ? `${scenario.id}: ${words}` : [];
      }),
    );
  expect([...new Set(vague)]).toEqual([]);
});

test('a recorded failure says what had to happen, an observation what did, and a pass at most a call', () => {
  const faults = manual.behaviors.flatMap(({ id, results }) =>
    Object.entries(results).flatMap(([target, { status, summary }]) => {
      const sound = {
        fail: /, where .*(must|the rule is that) /.test(summary),
        observed:
          /\w\(\)|could not provoke|as the statement describes/.test(summary) || WITHOUT_A_CALL.includes(id),
        pass:
          target === 'reference' || /^$|\w\(\)|^(its variant|\d+ of its) .* left out, since /.test(summary),
      }[status];
      return sound === false || leaks(summary) ? `${id} on ${target}: ${summary}` : [];
    }),
  );
  expect(faults).toEqual([]);
});

test.each([
  [
    'mutex-trylock-not-recoverable',
    /another thread's pthread_mutex_lock\(\).* blocks, where it must fail with ENOTRECOVERABLE/,
  ],
  ['spin-init-enomem', /could not provoke this error, so it shows no violation/],
  ['once-control-decides', /glibc 2.41 \(also 2.36\) and musl 1.2.5 \(also 1.2.3\) pass the test\.\n/],
  ['join-initial-thread', /pass the test\.\n/],
  [
    'mutex-destroy-locked',
    /On musl 1.2.5 \(also 1.2.3\), pthread_mutex_destroy\(\) on a locked default mutex succeeds\./,
  ],
  ['rwlock-wrlock-relock', /musl 1.2.5 \(also 1.2.3\) passes the test: .*pthread_rwlock_wrlock\(\).* blocks/],
  ['spin-use-uninitialized', /On glibc 2.41 \(also 2.36\) for x86_64 Linux, .* On musl 1.2.5 /],
  ['sched-set-goes-to-tail', /because of the kernel, not the library/],
  ['rwlock-unlock-priority-tie', /where the Thread Execution Scheduling option is supported/],
  ['barrierattr-pshared-stored', /where the Thread Process-Shared Synchronization option is supported/],
  ['cond-wait-cancel-owner-dead', /our reading/],
  ['cond-timedwait-negative-cancellation-point', /fails the test: pthread_cond_timedwait\(\) fails with/],
  ['fork-exit-runs-handlers-again', /single-threaded/],
  [
    'timedjoin-einval',
    /is documented to.*glibc passes in 2.41, but in 2.36 fails the test of this extension: /s,
  ],
  ['sem-open-enametoolong', /On glibc 2.41.*ENAMETOOLONG.* On glibc 2.36, .*EINVAL/],
])('the citation of %s', (id, words) => expect(cited(id)).toMatch(words));

test.each([
  ['README.md', 'markdown', undefined],
  ['docs/citing.md', 'markdown', 'https://example.org/threads/'],
  ['docs/citing.md', 'comment', 'https://example.org/threads/'],
  ['docs/citing.md', 'trailer', 'https://example.org/threads/'],
])('%s shows the %s citation as it is', (file, format, site) => {
  const behavior = manual.behaviors.find(({ id }) => id === 'mutex-destroy-locked');
  expect(readFileSync(file, 'utf8')).toContain(cite(behavior, manual.targets, format, site));
});
