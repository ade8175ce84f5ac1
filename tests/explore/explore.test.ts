import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CASES } from '../../lib/explore/cases/index.js';
import {
  bundleReference,
  explore,
  formatSchedule,
  parseSchedule,
  replay,
} from '../../lib/explore/explore.js';
import { packagePath } from '../../lib/support/package.js';
import { pthreadSpec } from '../support/command.js';
import { allOrSample, isFull, sampleOf } from '../support/sample.js';

const caseNamed = (name) => CASES.find((one) => one.name === name);

/** At the full bounds these have more schedules than all the others together. */
const LARGEST = ['cond-signal-against-timeout-3', 'cond-signal-against-cancel-3'];
const NAMES = CASES.map(({ name }) => name);

async function expectToPass(names, ...flags) {
  const { code, stdout } = await pthreadSpec(['explore', ...names, ...flags]);
  expect(stdout).toContain(`${names.length} cases passed, 0 failed`);
  expect(code).toBe(0);
}

test('the cases pass with one preemption', () =>
  expectToPass(isFull ? LARGEST : sampleOf(NAMES, 6), '--preemptions', '1'));

test.runIf(isFull)('all but the largest pass at the full bounds', { timeout: 1_200_000 }, () =>
  expectToPass(NAMES.filter((name) => !LARGEST.includes(name))),
);

/** Each is a case, what the explorer must find, and replacements in one file of the compiled reference. */
const PLANTED = {
  'a dropped notify': [
    'mutex-normal-2',
    'lost wakeup',
    'core/kernel.js',
    [/seam\.notify\(unparked\.shift\(\)\.cells, STATE_CELL, 1\)/, 'unparked.shift()'],
  ],
  'a condition wait that unlocks before it registers': [
    'cond-signal-2',
    'lost wakeup',
    'condition/cond.js',
    [/(const waiter = inKernel[\s\S]*?\n {2}\}\);)\s*(release\(mutex\);)/, '$2 $1'],
  ],
  // Arrivals are counted, and a waiter leaves when it finds the count back at 0: nothing tells one round from the next.
  'a barrier with no generation': [
    'barrier-reuse-2',
    'deadlock',
    'barrier/barrier.js',
    [
      /const arrived = waitersOn[\s\S]*?for \(const waiter of arrived\)/,
      `writeOut(barrier + 24, (peek(barrier + 24) + 1) % peek(barrier + COUNT));
       if (peek(barrier + 24) !== 0) {
         while (peek(barrier + 24) !== 0) awaitWake(enqueue(Queue.BARRIER, barrier));
         return 0;
       }
       for (const waiter of waitersOn(Queue.BARRIER, barrier))`,
    ],
  ],
  'a spin lock that tests and then sets': [
    'spin-2',
    'broken expectation',
    'spinlock/spin.js',
    [
      /swap\(HOT\.heap, lock \+ OWNER >> 2, 0, HOT\.selfId\) === 0/,
      'atomicLoad(lock + OWNER) === 0 && !atomicStore(lock + OWNER, selfId)',
    ],
  ],
  'a timeout that swallows a signal': [
    'cond-signal-against-timeout-3',
    'lost wakeup',
    'condition/cond.js',
    [/outcome === Outcome\.TIMED_OUT/, 'outcome === Outcome.TIMED_OUT || deadline !== FOREVER'],
  ],
};

test.each(allOrSample(Object.keys(PLANTED), 1))('it catches %s, and replays it', async (bug) => {
  const [name, finding, file, [pattern, replacement]] = PLANTED[bug];
  let planted = 0;
  const code = await bundleReference((path, text) => {
    if (!path.endsWith(`/pthread/${file}`) || !pattern.test(text)) return text;
    planted++;
    return text.replace(pattern, replacement);
  });
  expect(planted).toBe(1);
  const { failure } = await explore(code, caseNamed(name), 2);
  expect(failure).toMatchObject({ finding });
  const again = await replay(code, caseNamed(name), parseSchedule(formatSchedule(failure.choices)));
  expect(again.failure).toEqual(failure);
});

test.runIf(isFull)('it chooses spurious wakeups: a wait without a loop is caught', async () => {
  const code = await bundleReference((path, text) =>
    path.endsWith('conditions.js')
      ? text.replace(
          /while (\(c\.load\(at\.ready\) === 0\) ok\(c\.pthread_cond_wait.*)/,
          'if $1 expect("ready", c.load(at.ready), 1);',
        )
      : text,
  );
  const { failure } = await explore(code, caseNamed('cond-signal-2'), 2);
  expect(failure).toMatchObject({
    finding: 'broken expectation',
    timeline: expect.stringContaining('wakes spuriously'),
  });
});

test.runIf(isFull)('it says "exhaustive" only when no bound cut anything off', async () => {
  const explored = async (name, bound) =>
    (await pthreadSpec(['explore', name, '--preemptions', bound])).stdout;
  expect(await explored('mutex-trylock-2', '1')).toMatch(/schedules, up to 1 preemptions/);
  expect(await explored('mutex-trylock-2', '100')).toMatch(/schedules, exhaustive/);
  // Here a thread can sleep, and so wake spuriously more often than is tried.
  expect(await explored('spin-2', '100')).toMatch(/schedules, up to 100 preemptions/);
});

test('the case study shows what the explorer prints', async () => {
  const page = readFileSync(packagePath('content/man7/fork_lock_order.md'), 'utf8');
  const [, shown] = /```text\n\$ pthread-spec explore 'fork-lock-order-\*'\n(.*?)```/s.exec(page);
  expect((await pthreadSpec(['explore', 'fork-lock-order-*'])).stdout).toBe(shown);
  const schedule = /--replay (\S+)/.exec(shown)[1];
  expect(await pthreadSpec(['explore', 'fork-lock-order-broken', '--replay', schedule])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('deadlock: nothing will ever wake A or B'),
  });
});

test.each([
  [['no-such-case'], 1],
  [['spin-2', '--replay', 'x'], 2],
  [['spin-2', '--replay', '0:9'], 2],
  [['spin-*', '--replay', '0:1'], 2],
])('explore %j exits %i', async (args, code) => {
  expect(await pthreadSpec(['explore', ...args])).toMatchObject({ code, stdout: '' });
});
