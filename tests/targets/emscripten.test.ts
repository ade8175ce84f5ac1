// How tests are built and run for Emscripten, tried with this system's compiler.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildScenario } from '../../lib/scenario/builder.js';
import { variantNamed } from '../../lib/scenario/walk.js';
import { runCommand } from '../../lib/targets/c/command.js';
import { emscriptenSettings, foregoneVerdict } from '../../lib/targets/c/emscripten.js';
import { emscriptenRunner } from '../../lib/targets/c/emscripten-runner.js';
import { whatIsMissing } from '../../lib/targets/c/missing.js';
import { cSource } from '../../lib/targets/c/sources.js';
import { openToolchain } from '../../lib/targets/c/toolchain.js';
import { runSuite } from '../../lib/targets/suite.js';
import { idOf, shippedTests, testOf } from '../support/suite.js';

const MISSING = 'sched_get_priority_max';
const shipped = await shippedTests();
const named = (id, write) => ({ ...testOf(write), scenario: buildScenario(id, write) });

const tests = [
  named('holds', ({ main, mutex }) => main.pthread_mutex_trylock(mutex('m')).returns(0)),
  named('second-variant-fails', ({ main, mutex, each }) => {
    main.pthread_mutex_trylock(mutex('m')).returns(each({ first: 0, second: 'EBUSY', third: 'EINVAL' }));
  }),
  named('does-not-link', ({ main }) => main.sched_get_priority_max('SCHED_OTHER').returns(0)),
  { ...named('traps', ({ main }) => main.raise('SIGILL').undefined()), kind: 'undefined' },
  ...['fork-one-thread', 'join-initial-thread', 'sched-preempts'].map((id) =>
    shipped.find((one) => idOf(one) === id),
  ),
];

let toolchain;
let results;
const started = [];

beforeAll(async () => {
  toolchain = await openToolchain(['cc', `-Wl,--wrap=${MISSING}`], false);
  const runner = emscriptenRunner(toolchain, async ({ scenario: { id } }, built, ...args) => {
    if ('failure' in built) return { id, status: 'unsupported', observed: whatIsMissing(built.failure) };
    started.push({ id, program: built.program });
    return JSON.parse(
      (await runCommand([built.program, ...built.args, '--json', '--threaded', ...args], 60_000)).stdout,
    );
  });
  runner.expect(tests);
  results = Object.fromEntries((await runSuite(runner, tests)).map((result) => [result.id, result]));
});
afterAll(() => toolchain.close());

test('tests share a program, and each has its own verdict', () => {
  expect(results.holds.status).toBe('pass');
  expect(results['second-variant-fails']).toMatchObject({ status: 'fail', variant: 'second' });
  expect(started.slice(0, 3).map(({ id }) => id)).toEqual([
    'holds',
    'second-variant-fails',
    'second-variant-fails',
  ]);
  expect(started[0].program).toBe(started[1].program);
});

test('a test that does not link takes no other along', () => {
  expect(results['does-not-link']).toMatchObject({
    status: 'unsupported',
    observed: expect.stringContaining('sched_get_priority_max'),
  });
});

test('what cannot be told there is neither built nor started', () => {
  expect(results['fork-one-thread']).toMatchObject({ status: 'unsupported', observed: 'needs processes' });
  expect(results['join-initial-thread']).toMatchObject({
    status: 'skipped',
    observed: expect.stringContaining('initial thread'),
  });
  expect(results['sched-preempts']).toMatchObject({
    status: 'skipped',
    observed: expect.stringContaining('policy'),
  });
  expect(started.filter(({ id }) => /^(fork|join|sched)-/.test(id))).toEqual([]);
});

test.each([
  ['join-waits', '40 joiners at once', 'skipped'],
  ['cond-signal-among-many', '40 threads', undefined],
  ['cancel-only-target', undefined, 'skipped'],
  ['cancel-poll', 'a zero timeout', 'skipped'],
  ['cancel-poll', 'no timeout and a request during the wait', undefined],
  ['cancel-no-other-points', 'pthread_create()', undefined],
])('what chance or load would decide is skipped: %s, %s', (id, variant, status) => {
  const { scenario } = shipped.find((one) => idOf(one) === id);
  expect(foregoneVerdict(variantNamed(scenario, variant))?.status).toBe(status);
});

// Node's half is tried with a real trap. The supervisor's half is tried with the signal that the trap stands for.
test("a worker's trap reaches the supervisor as a signal, which in an undefined call is observed", async () => {
  const [, keepNode] = /EM_JS\(void, spec_keep_node, .*\n([\s\S]*?)\n}\)\n/.exec(
    cSource('harness', 'emscripten.c'),
  );
  // A module whose start function is `unreachable`.
  const wasm = '0061736d01000000010401600000030201000801000a05010300000b';
  const trap = `new WebAssembly.Instance(new WebAssembly.Module(Buffer.from('${wasm}', 'hex')))`;
  const script = `
    const { SIGABRT, SIGBUS, SIGSEGV, SIGFPE, SIGILL } = require('os').constants.signals;
    const HEAP32 = new Int32Array(new SharedArrayBuffer(28));
    HEAP32.set([-1, 0, SIGABRT, SIGBUS, SIGSEGV, SIGFPE, SIGILL]);
    let [status, end, signals, ABORT] = [0, 4, 8];
    ${keepNode}
    new (require('worker_threads').Worker)(${JSON.stringify(trap)}, { eval: true }).on('exit', () => {
      HEAP32[0] = HEAP32[1] === SIGILL ? 42 : 43;
      Atomics.notify(HEAP32, 0);
    });`;
  expect(await runCommand([process.execPath, '-e', script], 60_000)).toMatchObject({ code: 42 });
  expect(results.traps).toMatchObject({ status: 'observed', observed: 'SIGILL' });
});

test("a setting in the user's command is not overridden", () => {
  const settings = emscriptenSettings(['emcc', '-sSTACK_SIZE=4MB', '-s', 'ASSERTIONS']).join(' ');
  expect(settings).toContain('-sPROXY_TO_PTHREAD=1');
  expect(settings).toContain('-sDEFAULT_PTHREAD_STACK_SIZE=');
  expect(settings).not.toMatch(/-sSTACK_SIZE|ASSERTIONS/);
});
