// Each planted fault is caught by the behavior whose sentence it breaks.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readFaults } from '../../build/scripts/faults/fault.js';
import { openJudge } from '../../build/scripts/faults/judge.js';
import { plant } from '../../build/scripts/faults/plant.js';
import { suspectsAmong } from '../../build/scripts/faults/suspects.js';
import { packagePath } from '../../lib/support/package.js';
import { openLibrary } from '../../lib/targets/c/runner.js';
import { isRecordedTarget } from '../support/recorded.js';
import { allOrSample, sampleOf } from '../support/sample.js';
import { idOf, NO_WARNINGS, shippedTests, testOf } from '../support/suite.js';
import { missing } from '../support/tools.js';

const tests = await shippedTests();
const faults = readFaults();
const nameOf = ({ name }) => name;

const scratch = mkdtempSync(join(tmpdir(), 'faults-test-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const heading = (breaks, kind = 'partial') => `/*\n * Wrong.\n * Breaks: ${breaks}\n * Kind: ${kind}\n */\n`;

/** The faults reach into the layouts of one glibc. */
async function lacksRecordedGlibc() {
  if (missing('cc', 'nm', 'env')) return true;
  const runner = await openLibrary({ cc: 'cc', name: 'glibc' });
  await runner.close();
  if (process.env.PTHREAD_SPEC_REQUIRE_TOOLS) expect(isRecordedTarget(runner.target)).toBe(true);
  return !isRecordedTarget(runner.target);
}

describe('the library of faults', () => {
  test('has at least 80, each with its own name, in the folder of a family', () => {
    expect(faults.length).toBeGreaterThanOrEqual(80);
    expect(new Set(faults.map(nameOf)).size).toBe(faults.length);
    const families = readdirSync(packagePath('spec-tests'));
    expect(faults.filter(({ file }) => !families.includes(basename(dirname(file)))).map(nameOf)).toEqual([]);
  });

  test('names a behavior in each', () => {
    const ids = new Set(tests.map(idOf));
    const unknown = faults.filter(({ breaks }) => !ids.has(breaks.id));
    expect(unknown.map(({ name, breaks }) => `${name}: ${breaks.id}`)).toEqual([]);
  });
});

describe('reading faults', () => {
  test('chooses by name, glob or family', () => {
    const text = heading('some-id');
    const folder = folderWith({ 'mutex/a-b.c': text, 'mutex/c.c': text, 'once/a-d.c': text });
    const chosen = (...patterns) => readFaults(patterns, { folder }).map(nameOf);
    expect(chosen('mutex')).toEqual(['a-b', 'c']);
    expect(chosen('a-*')).toEqual(['a-b', 'a-d']);
    expect(chosen('once', 'c')).toEqual(['c', 'a-d']);
    expect(() => chosen('c', 'mutx')).toThrow(/no fault matches mutx.*mutex/);
  });

  test.each([
    ['int x;', 'bad.c:1: a fault opens with a /* comment */'],
    ['/*\n * Kind: rare\n */', 'bad.c:3: the opening comment has no line " * Breaks: ..."'],
    [heading('one, two'), 'bad.c:3: Breaks takes the id of one behavior'],
    [heading('one\n * Breaks: two'), 'bad.c:4: a fault has only one Breaks line'],
    [heading('one', 'odd'), 'bad.c:4: the kind "odd" is not one of count, '],
  ])('refuses %j', (text, message) => {
    expect(() => readFaults([], { folder: folderWith({ 'bad.c': text }) })).toThrow(message);
  });
});

describe.skipIf(await lacksRecordedGlibc())('on glibc', () => {
  let judge;
  beforeAll(async () => {
    const witnessed = sampleOf(faults, 30, nameOf);
    judge = await openJudge(tests, {
      // The run of the whole suite has these flags, so each test is compiled once for both.
      cc: `cc ${NO_WARNINGS}`,
      // A test that fails only with the fault shows it as well as a witness does.
      isShown: (fault) => faults.includes(fault) && !witnessed.includes(fault),
      // Left to chance, a rare fault now and then strikes no call at all in a whole race.
      seed: 1,
    });
  });
  afterAll(() => judge?.close());

  for (const fault of allOrSample(faults, 4, nameOf)) {
    test.concurrent(`${fault.name} is caught by ${fault.breaks.id}`, async ({ expect, skip }) => {
      const { verdict, words } = await judge.judge(fault);
      if (verdict === 'skipped') skip(words);
      expect(verdict, words).toBe('caught');
    });
  }

  const WRONG = 'int pthread_spin_trylock(pthread_spinlock_t *lock) { return (void)lock, EAGAIN; }';
  const SHOWS = 'pthread_spinlock_t lock; pthread_spin_init(&lock, 0); return pthread_spin_trylock(&lock);';
  function faultOf({ breaks, library = WRONG, witness = SHOWS }) {
    const text = `${breaks ? heading(breaks) : '/* A free spin lock is not acquired. */\n'}#include <errno.h>
#include <pthread.h>
#ifndef WITNESS
${library}
#else
int main(void) { ${witness} }
#endif
`;
    return readFaults([], { folder: folderWith({ 'sample.c': text }), isBlind: !breaks })[0];
  }

  test('the runner counts the runs that catch a fault, and says what happened', async () => {
    expect(await judge.judge(faultOf({ breaks: 'spin-trylock-acquires' }), 3)).toEqual({
      verdict: 'caught',
      words: expect.stringMatching(/^spin-trylock-acquires: .*EAGAIN/),
      catches: 3,
    });
  });

  const breaks = 'spin-trylock-acquires';
  test.concurrent.for([
    ['a miss', { breaks: 'barrier-init-zero-count' }, 'missed', 'barrier-init-zero-count: pass'],
    ['an unknown behavior', { breaks: 'no-such' }, 'missed', 'sample.c:3: there is no behavior no-such'],
    ['a fault that changes nothing', { breaks, library: '' }, 'invalid', 'witness passes with the fault'],
    ['a witness that always fails', { breaks, witness: 'return 3;' }, 'invalid', 'without the fault: exit 3'],
    ['bad C', { breaks, library: 'int x = ;' }, 'invalid', 'sample.c:9: its library does not build'],
    ['a known failure', { breaks: 'rwlock-unlock-priority-order' }, 'invalid', 'already fails'],
    ['which test catches a blind fault', {}, 'caught', 'EAGAIN'],
  ])('the runner reports %s', async ([, parts, verdict, words], { expect }) => {
    expect(await judge.judge(faultOf(parts))).toMatchObject({
      verdict,
      words: expect.stringContaining(words),
    });
  });

  test('a test that fails without the fault catches nothing', async () => {
    const alwaysFails = testOf(({ main, spinlock }) => {
      main.pthread_spin_trylock(spinlock('s')).returns('EBUSY');
    });
    const other = await openJudge([alwaysFails]);
    const findings = [await other.judge(faultOf({ breaks: 'sample' })), await other.judge(faultOf({}))];
    await other.close();
    expect(findings).toMatchObject([
      { verdict: 'invalid', words: expect.stringContaining('sample fails without the fault') },
      { verdict: 'missed', words: 'none of 1 tests fails' },
    ]);
  });

  test('a blind fault meets the tests that can reach it, and all of them when in doubt', async () => {
    const few = tests.filter((one) => /^(spin-trylock-acquires|barrier-init-zero-count)$/.test(idOf(one)));
    const suspects = async (library) => {
      const fault = faultOf({ library });
      return (await suspectsAmong(few)(fault, await plant(fault, dirname(fault.file)))).map(idOf);
    };
    expect(await suspects(WRONG)).toEqual(['spin-trylock-acquires']);
    expect(await suspects(`${WRONG} int sched_yield(void) { return 0; }`)).toEqual([
      'spin-trylock-acquires',
      'barrier-init-zero-count',
    ]);
  });
});
