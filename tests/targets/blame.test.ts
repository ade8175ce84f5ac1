// Whose failure it is, and what a report says to do about it.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { Parser } from 'tap-parser';
import { describe, expect, test } from 'vitest';
import { evidence } from '../../lib/manual/present/answer.js';
import { explanationOf, knownDeviations } from '../../lib/project/known-deviations.js';
import { blameSetups, blameVariantSetup } from '../../lib/scenario/blame.js';
import { buildScenario } from '../../lib/scenario/builder.js';
import { ARRIVAL } from '../../lib/scenario/describe.js';
import { PLAIN_BEHAVIORS } from '../../lib/scenario/plain-behaviors.js';
import { isSameFailure } from '../../lib/scenario/same-failure.js';
import { allCalls, variantsOf } from '../../lib/scenario/walk.js';
import { packagePath } from '../../lib/support/package.js';
import { reproCommand, rerunCommand } from '../../lib/targets/report/commands.js';
import { formatJunit } from '../../lib/targets/report/junit.js';
import { isBroken, isWorse } from '../../lib/targets/report/run.js';
import { formatTap } from '../../lib/targets/report/tap.js';
import { formatText } from '../../lib/targets/report/text.js';
import { appended, load, runOf, TESTS } from '../manual/fixture.js';
import { folderWith, pthreadSpec, run } from '../support/command.js';
import { recorded } from '../support/recorded.js';
import { idOf, shippedTests } from '../support/suite.js';
import { missing } from '../support/tools.js';

const tests = new Map((await shippedTests()).map((one) => [idOf(one), one]));
const onGlibc = new Map(recorded('glibc').results.map((result) => [result.id, result]));
const held = (id) => ({ test: tests.get(id), result: onGlibc.get(id) });

/** glibc's run of the test, had the first such call ended otherwise. */
function broken(id, call, outcome = 'EINVAL', change = {}) {
  const { test, result } = held(id);
  const at = result.trace.findIndex((event) => event.call.startsWith(call) && event.type === 'returns');
  const surprise = { ...result.trace[at], outcome, expected: result.trace[at].outcome, ...change };
  const status = test.kind === 'undefined' ? 'error' : 'fail';
  const trace = [...result.trace.slice(0, at), surprise];
  return { test, result: { ...result, status, observed: outcome, trace } };
}

const blamed = (...run) => {
  const [{ status, setup }] = blameSetups(run);
  return setup ? `${status}: ${setup.cause ?? `${setup.function}()`}` : status;
};

const SETTYPE = 'pthread_mutexattr_settype';
const CREATE = 'pthread_create';

describe('whose failure it is', () => {
  test('each plain behavior is a required one about its functions, and its test calls them', () => {
    for (const [id, names] of Object.entries(PLAIN_BEHAVIORS)) {
      const { kind, functions, text, scenario } = tests.get(id);
      const called = variantsOf(scenario).flatMap(allCalls);
      const isPlain = (name) =>
        (functions.includes(name) || text.includes(`${name}()`)) && called.some((one) => one.name === name);
      expect({ id, kind, names: names.filter(isPlain) }).toEqual({ id, kind: 'required', names });
    }
  });

  test('a declared object or thread that cannot be made is put down to the behavior about that call', () => {
    const follower = broken('mutex-relock-errorcheck', SETTYPE);
    expect(blamed(follower)).toBe('skipped: mutexattr-type-set');
    expect(blamed(follower, broken('mutexattr-type-set', SETTYPE))).toBe('skipped: mutexattr-type-set');
    expect(blamed(broken('mutex-trylock-ebusy', CREATE, 'EAGAIN'))).toBe('skipped: create-runs-routine');
  });

  test('a sentence that sets no rule does not fail for an attribute that is refused in its plain test too', () => {
    const [call, plain] = ['pthread_condattr_setclock', 'condattr-clock-stored'];
    const follower = broken('cond-timedwait-wrong-clock', call);
    expect(blamed(follower, broken(plain, call))).toBe(`skipped: ${plain}`);
    expect(blamed(follower, held(plain))).toBe('fail');
  });

  test('a behavior that passed, or failed in another way, is not blamed', () => {
    const follower = broken('mutex-trylock-ebusy', CREATE, 'EAGAIN');
    const plain = held('create-runs-routine');
    expect(blamed(follower, plain)).toBe('skipped: pthread_create()');
    expect(blamed(follower, broken('create-runs-routine', CREATE, 'EPERM'))).toBe(
      'skipped: pthread_create()',
    );
    expect(blamed(follower, plain, broken('create-null-attr', CREATE, 'EAGAIN'))).toBe(
      'skipped: create-null-attr',
    );
  });

  test('a thread that never arrives is the doing of pthread_create()', () => {
    const { test, result } = broken('mutex-trylock-ebusy', CREATE, '0', { expected: undefined });
    const lane = /&(\w+)/.exec(result.trace.at(-1).call)[1];
    const lost = { lane, type: 'blocks', call: ARRIVAL, outcome: 'blocks', expected: 'returns' };
    expect(blamed({ test, result: { ...result, trace: [...result.trace, lost] } })).toBe(
      'skipped: create-runs-routine',
    );
  });

  test('a plain call before the point is setup, unless its function works in its own test', () => {
    const follower = broken('cond-wait-releases-mutex', 'pthread_mutex_lock');
    expect(blamed(follower)).toBe('skipped: mutex-lock-acquires');
    expect(blamed(follower, held('mutex-lock-acquires'))).toBe('fail');
    const resumed = { ...follower, result: blameSetups([follower])[0] };
    expect(blameSetups([resumed])).toEqual([resumed.result]);
    expect(blameSetups([resumed, held('mutex-lock-acquires')])[0]).toEqual(follower.result);
  });

  test('after the point, a call is excused only if it breaks with none of the point before it', () => {
    const late = broken('cleanup-runs-on-exit', 'pthread_join');
    expect(blamed(late)).toBe('fail');
    expect(blamed(late, held('join-waits'))).toBe('fail');
    expect(blamed(late, broken('join-waits', 'pthread_join'))).toBe('skipped: join-waits');
    const stuck = (id) => broken(id, 'pthread_join', 'blocks', { type: 'blocks', expected: 'returns' });
    expect(blamed(stuck('cleanup-runs-on-exit'), stuck('join-waits'))).toBe('fail');
    const unusable = broken('mutex-init-after-destroy', 'pthread_mutex_init');
    expect(blamed(unusable, broken('mutex-init-unlocked', 'pthread_mutex_init'))).toBe('fail');
  });

  test("an owner's death that goes unnoticed, as on uClibc-ng, stops the tests of what comes after it", () => {
    const stuck = (id) => {
      const { test, result } = held(id);
      const at = result.trace.findIndex(({ outcome }) => outcome === 'EOWNERDEAD');
      const event = { ...result.trace[at], type: 'blocks', outcome: 'blocks', expected: 'returns' };
      const trace = [...result.trace.slice(0, at), event];
      return { test, result: { ...result, status: 'fail', observed: 'blocks', trace } };
    };
    const [cause, follower] = ['mutex-robust-process-dies', 'mutex-not-recoverable-destroy'];
    expect(blamed(stuck(follower))).toBe(`skipped: ${cause}`);
    expect(blamed(stuck(follower), stuck(cause))).toBe(`skipped: ${cause}`);
    expect(blamed(stuck(follower), held(cause))).toBe('fail');
    expect(blamed(stuck(cause))).toBe('fail');
    expect(blamed(stuck('mutex-timedlock-owner-dead'), stuck(cause))).toBe('fail');
  });

  /** glibc's run of the test, up to the first event that begins so, which goes wrong. */
  function stoppedAt(id, call, change) {
    const { test, result } = held(id);
    const at = result.trace.findIndex((event) => event.call.startsWith(call));
    const trace = [...result.trace.slice(0, at), { ...result.trace[at], ...change }];
    return { test, result: { ...result, status: 'fail', observed: change.outcome, trace } };
  }
  const REFUSED = { outcome: 'EMLINK', expected: 'success' };
  const AT_ONCE = { type: 'returns', outcome: 'returns', expected: 'blocks' };

  test.each([
    ['sem-open-twice', 'first = sem_open', REFUSED],
    ['sem-unlink-accepts-opened-name', 'sem_open', REFUSED],
    ['sigmask-kept-by-calls', 'named = sem_open', REFUSED],
    ['sem-close-counts-opens', 'opens', { outcome: '0', expected: 'at least 2' }],
  ])('%s is stopped by a sem_open() that never succeeds, and only by such a one', (id, call, change) => {
    const follower = stoppedAt(id, call, change);
    const cause = stoppedAt('sem-open-creates', 's = sem_open', REFUSED);
    expect(blamed(follower, cause)).toBe('skipped: sem-open-creates');
    expect(blamed(cause, follower)).toBe('fail');
    expect(blamed(follower, held('sem-open-creates'))).toBe('fail');
    expect(blamed(stoppedAt('sem-open-twice', 'second = sem_open', REFUSED), cause)).toBe('fail');
  });

  test('a wait that never waits is setup, unless something may have ended it or the sentence promises it', () => {
    const idle = (id, call) => blamed(stoppedAt(id, call, AT_ONCE));
    expect(idle('cancelstate-disabled-wait-interrupted', 'pause')).toBe('skipped: pause()');
    expect(idle('raise-targets-caller', 'sigwait')).toBe('skipped: sigwait()');
    expect(idle('cancel-poll', 'poll_input')).toBe('skipped: poll()');
    expect(idle('kill-before-wait', 'pause')).toBe('fail');
    expect(idle('signal-sigwait-one-thread', 'sigwait')).toBe('fail');
  });

  test.each([
    ['kill-before-wait', 'wait_for', 'blocks', 'returns', 'kill-every-signal'],
    ['sigmask-unblock-delivers', 'routines run', 'handler', 'none ran', 'create-inherits-sigmask'],
    [
      'cond-wait-error-changes-nothing',
      'pthread_cond_timedwait',
      'blocks',
      'returns',
      'cond-timedwait-invalid-nanoseconds',
    ],
    [
      'rwlock-timeout-leaves-lock',
      'pthread_rwlock_timedrdlock',
      'blocks',
      'returns',
      'rwlock-timedrdlock-etimedout',
    ],
    ['cancel-initial-thread', 'pthread_join', 'ESRCH', '0', 'join-initial-thread'],
    ['cleanup-pop-removes', 'routines run', 'inner', 'inner then outer', 'cleanup-runs-on-exit'],
  ])(
    'the premise that %s checks is setup if its own behavior fails',
    (id, call, outcome, expected, cause) => {
      const follower = stoppedAt(id, call, { outcome, expected });
      const { test, result } = held(cause);
      expect(blamed(follower, { test, result: { ...result, status: 'fail' } })).toBe(`skipped: ${cause}`);
      expect(blamed(follower, held(cause))).toBe('fail');
    },
  );

  test('a test that goes wrong in its own way fails, though its premise is broken elsewhere', () => {
    const { test, result } = held('cleanup-runs-on-exit');
    const tooMany = { outcome: 'inner then outer', expected: 'inner' };
    const follower = stoppedAt('cleanup-pop-removes', 'routines run', tooMany);
    expect(blamed(follower, { test, result: { ...result, status: 'fail' } })).toBe('fail');
  });

  test('one variant is left out only for what needs no other test as evidence', () => {
    const statusOf = (judged) => blameVariantSetup(judged).status;
    expect(statusOf(broken('mutex-relock-errorcheck', SETTYPE))).toBe('skipped');
    expect(statusOf(stoppedAt('cancel-wakes-blocked', 'pause', AT_ONCE))).toBe('skipped');
    expect(statusOf(broken('mutexattr-type-set', SETTYPE))).toBe('fail');
    expect(statusOf(broken('cond-wait-releases-mutex', 'pthread_mutex_lock'))).toBe('fail');
  });

  test.each([
    ['mutexattr-type-set', SETTYPE],
    ['fork-child-creates-threads', CREATE],
    ['memory-sync-create', CREATE],
    ['mutex-static-initializer', 'pthread_mutex_'],
  ])('%s fails in its own right at %s', (id, call) => {
    expect(blamed(broken(id, call))).toBe('fail');
  });

  test.each(['glibc', 'musl', 'glibc-2.41', 'musl-1.2.5'])('no failure of %s is excused', (name) => {
    const run = recorded(name).results.map((result) => ({ test: tests.get(result.id), result }));
    expect(blameSetups(run).filter(({ setup }) => setup)).toEqual([]);
  });
});

describe('reports', () => {
  const leader = broken('mutexattr-type-set', SETTYPE);
  const followers = ['mutex-relock-errorcheck', 'mutex-recursive-counts'].map((id) => broken(id, SETTYPE));
  const runWith = (judged, isBad = isBroken) => ({
    target: { name: 'libc', version: '1' },
    outcomes: blameSetups(judged).map((result, at) => ({
      test: judged[at].test,
      result,
      bad: isBad(result),
    })),
  });
  const whole = runWith([followers[0], held('join-waits'), leader, followers[1]]);
  const STOPS = 'the setup of 2 tests: mutex-relock-errorcheck, mutex-recursive-counts';
  const pointsOf = (one) =>
    Parser.parse(formatTap(one)).flatMap(([type, point]) => (type === 'assert' ? point : []));

  test('text has the followers under their cause, and tells of it once', () => {
    const text = formatText(whole);
    expect(text).toMatch(
      /^pass +join-waits\nfail +mutexattr-type-set .*\nskipped +mutex-relock-errorcheck .*the test's setup fails, since pthread_mutexattr_settype\(\) fails with EINVAL \(see mutexattr-type-set\)\nskipped +mutex-recursive-counts /,
    );
    expect(text.match(/^[A-Z]+ .*/gm)).toEqual(['FAIL mutexattr-type-set']);
    expect(text).toContain(`  stops     ${STOPS}\n`);
    expect(text).toMatch(/1 failed, 2 skipped\n.*\n.*setup: mutexattr-type-set stops 2 tests\n$/);
    expect(formatText(runWith(followers)).match(/^[A-Z]+ .*/gm)).toEqual([
      'SETUP mutex-relock-errorcheck, stopped by mutexattr-type-set',
    ]);
  });

  test('TAP and JUnit fail once for a group, also if its cause did not run or is in the baseline', () => {
    expect(pointsOf(whole).map(({ ok, skip, diag }) => [ok, Boolean(skip), diag?.stops])).toEqual([
      [true, false, undefined],
      [false, false, STOPS],
      [true, true, undefined],
      [true, true, undefined],
    ]);
    const oneIsNew = runWith([leader, ...followers], ({ id }) => id === 'mutex-recursive-counts');
    for (const [one, element] of [
      [whole, 'failure'],
      [runWith(followers), 'error'],
      [oneIsNew, 'error'],
    ]) {
      expect(pointsOf(one).filter(({ ok, todo }) => !ok && !todo)).toHaveLength(1);
      const tags = [];
      const parser = new SaxesParser();
      parser.on('opentag', ({ name }) => tags.push(name));
      parser.write(formatJunit(one)).close();
      expect(tags.filter((name) => name === 'failure' || name === 'error')).toEqual([element]);
      expect(formatJunit(one)).toContain(STOPS);
    }
  });

  test('a baseline sees a failed setup as worse, unless it has that failure', () => {
    const { result: raw } = followers[0];
    const [stopped] = blameSetups(followers);
    const own = broken(raw.id, 'pthread_mutex_lock').result;
    const worse = (now, befores) => befores.map((before) => isWorse(now, before));
    expect(worse(stopped, [undefined, onGlibc.get(raw.id), stopped, raw])).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect([isWorse(raw, stopped), isWorse(own, stopped)]).toEqual([false, true]);
  });

  test.skipIf(missing('bash'))('a shell gives back each word of a command as it was', () => {
    const cc = `cc -DX="a  b" 'it'\\''s' $HOME \`x\` ! *`;
    const invocation = {
      cc,
      run: "env A=\n\t\\n'é\u2028",
      effort: 3,
      content: ['my pages', '-dash'],
      scenarios: ['~'],
      environment: { PTHREAD_SPEC_TIMEOUT: '1 2', HOME: '/secret' },
    };
    const command = rerunCommand({ id: 'an-id' }, invocation);
    const wordsOf = (line) =>
      execFileSync('bash', ['-c', `pthread-spec() { printf '%s\\0' "$PTHREAD_SPEC_TIMEOUT" "$@"; }; ${line}`])
        .toString()
        .split('\0')
        .slice(0, -1);
    const folders = ['--content', 'my pages', '--content=-dash', '--scenarios', '~'];
    expect(command).not.toMatch(/secret|[\n\t\u2028]/);
    expect(wordsOf(command)).toEqual(
      ['1 2', 'test', 'an-id', '--cc', cc, '--run', invocation.run, '--effort', '3', folders].flat(),
    );
    expect(wordsOf(reproCommand({ id: 'an-id', variant: 'f()' }, invocation)).slice(1)).toEqual(
      ['repro', 'an-id', '--variant', 'f()', folders].flat(),
    );
  });
});

describe('result files', () => {
  const scenario = buildScenario('lock-waits', ({ main, mutex }) => {
    const m = mutex('m', { type: 'recursive' });
    main.pthread_mutex_lock(m).returns(0);
    main.pthread_mutex_lock(m).returns(0);
  });
  const scenarios = [{ ...TESTS[0], scenario }, TESTS[1]];
  const LOCK = 'pthread_mutex_lock(&m)';
  const returned = (call) => ({ lane: 'main', type: 'returns', call, outcome: '0' });
  const blocks = { lane: 'main', type: 'blocks', call: LOCK, outcome: 'blocks', expected: 'returns' };
  const [atFirst, atSecond] = [[blocks], [returned(LOCK), blocks]];
  function failing(name, version, trace, variant = undefined) {
    const one = runOf(name, { 'lock-waits': ['fail', trace.at(-1).outcome] }, { version, library: 'glibc' });
    return { ...one, results: [{ ...one.results[0], trace, variant }] };
  }
  const deviation = (more = '') =>
    appended(`:::deviation{of=lock-waits target=glibc ${more}}\nIt \`spins\`.\n:::`);

  test('a fail in the setup, as the exported suite writes it, is no failure of the sentence when read', () => {
    const refused = { ...returned('pthread_mutexattr_init(&m_attr)'), outcome: 'ENOMEM', expected: '0' };
    const runs = [failing('glibc', '1', [refused])];
    // A page may have explained it while it was a failure.
    for (const pages of [{}, deviation()]) {
      const { manual, problems } = load(pages, { scenarios, runs });
      expect(problems).toEqual([]);
      expect(evidence(manual.behaviors[0], manual.targets)).toContain(
        "No verdict on glibc 1: the test's setup fails, since pthread_mutexattr_init() fails with ENOMEM (see mutexattr-init-defaults).",
      );
    }
  });

  test.each([
    ['another build', failing('glibc-arm', '2', atSecond)],
    ['another version', failing('glibc', '1', atSecond)],
    ['another variant', failing('glibc', '1', atFirst, 'a robust mutex')],
  ])('a deviation does not explain %s that blocks at another step', (_, other) => {
    const problemsWith = (one) =>
      load(deviation(), { scenarios, runs: [failing('glibc', '2', atFirst), one] }).problems;
    expect(problemsWith(other)).toEqual([expect.stringContaining('no :::deviation explains it')]);
    expect(problemsWith(failing(other.target.name, other.target.version, atFirst))).toEqual([]);
  });

  test('that a run blocks, with no trace, says nothing of where', () => {
    expect(isSameFailure({ observed: 'blocks' }, { observed: 'blocks', trace: atFirst })).toBe(false);
  });

  test('a run is told the deviation only for the same failure of the same library, before its fix', () => {
    const { manual } = load(deviation('fixed=3'), { scenarios, runs: [failing('glibc', '2', atFirst)] });
    const told = (trace, target, change = {}) =>
      explanationOf(
        { ...failing('ours', '1', trace).results[0], ...change },
        { name: 'ours', library: 'glibc', version: '1', ...target },
        knownDeviations(manual),
      );
    expect(told(atFirst)).toBe('as in glibc 2: It spins. Fixed in 3.');
    expect([
      told(atSecond),
      told(atFirst, { library: 'uClibc-ng' }),
      told(atFirst, { version: '3' }),
      told(atFirst, {}, { hash: 'another' }),
    ]).toEqual([undefined, undefined, undefined, undefined]);
  });
});

test.skipIf(missing('cc') || process.platform !== 'linux')(
  'a failed setup exits 1 though its cause was not chosen, and the command in its report does so again',
  async () => {
    const cwd = folderWith({
      'wrong one.h':
        '#define _GNU_SOURCE\n#include <pthread.h>\n#define pthread_mutexattr_settype(a, t) 22\n',
    });
    const env = { PTHREAD_SPEC_TIMEOUT: '41' };
    const id = 'mutex-relock-errorcheck';
    const first = await pthreadSpec(['test', id, '--cc', "cc -include 'wrong one.h'"], { cwd, env });
    expect(first).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(`SETUP ${id}, stopped by mutexattr-type-set\n`),
    });
    expect(first.stdout).toMatch(new RegExp(`repro +pthread-spec repro ${id}`));
    const [, command] = /rerun +(.*PTHREAD_SPEC_TIMEOUT=41 .*)/.exec(first.stdout);
    const launcher = `#!/bin/sh\nexec "$NODE" "$COMMAND" "$@"\n`;
    writeFileSync(join(cwd, 'pthread-spec'), launcher, { mode: 0o755 });
    const paths = {
      PATH: `${cwd}:${process.env.PATH}`,
      NODE: process.execPath,
      COMMAND: packagePath('bin/pthread-spec.js'),
    };
    expect(await run('sh', ['-c', command], { cwd, env: paths })).toMatchObject({
      code: 1,
      stdout: first.stdout,
    });
  },
);
