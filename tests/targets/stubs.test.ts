// A stub of a call that a test only leans on neither fails that test's sentence nor passes it.
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { packagePath } from '../../lib/support/package.js';
import { openLibrary } from '../../lib/targets/c/runner.js';
import { idOf, shippedTests, testOf } from '../support/suite.js';

const tests = await shippedTests();
let library;
beforeAll(async () => {
  library = await openLibrary({ cc: `cc '${packagePath('tests/targets/stubs.c')}'`, cache: false });
});
afterAll(() => library.close());
afterEach(() => vi.unstubAllEnvs());

const run = (id) => library.run(tests.find((one) => idOf(one) === id));

test('a test that only waits in pause() sleeps instead', async () => {
  expect(await run('cleanup-runs-on-cancel')).toMatchObject({ status: 'pass' });
});

test.each([
  ['kill-interrupts-wait', 'EINTR'],
  ['kill-self-before-return', 'none ran'],
  ['raise-targets-caller', 'none ran'],
])('%s is about the stub, and does not hold', async (id, observed) => {
  const { status, trace } = await run(id);
  expect(status).toBe('fail');
  expect(trace.map(({ outcome }) => outcome)).toContain(observed);
});

test.each([
  ['once-no-eintr', 'pthread_kill() runs no handler'],
  ['sigmask-restored-after-handler', 'raise() runs no handler'],
  ['key-no-eintr', 'no interval timer'],
  ['detach-self', 'ignores RLIMIT_AS'],
  ['mutex-init-enomem', 'ignores RLIMIT_AS'],
  ['mutex-init-eagain', 'ignores RLIMIT_NOFILE'],
  ['sem-init-eperm', "another user's IDs"],
  ['create-fresh-altstack', 'no alternate signal stacks'],
  ['barrierattr-only-read', 'cannot make memory read-only'],
  ['mutex-private-other-mapping', 'at two addresses'],
])('%s is skipped: %s', async (id, reason) => {
  expect(await run(id)).toMatchObject({ status: 'skipped', observed: expect.stringContaining(reason) });
});

const readsEmptyPipe = ({ main, storage }) => {
  const [reading, writing] = [storage('int', 'reading'), storage('int', 'writing')];
  main.open_pipe(reading, writing);
  main.read_byte(reading).returns(1);
};

test.each([
  ['no clock', ({ main }) => main.burn_cpu(1)],
  ['one processor', ({ main }) => main.use_one_processor()],
  ['cannot limit threads', ({ main }) => main.forbid_threads()],
  ['poll() does not wait', ({ main }) => main.poll_input(0, -1).returns(1)],
  ['read() does not wait', readsEmptyPipe],
  ['read() does not wait', ({ main, storage }) => main.read_as_stream(0).into(storage('void *', 'stream'))],
  ['does not sleep', ({ main }) => main.sleep_ms(5)],
])('an aid skips its test: %s', async (reason, write) => {
  vi.stubEnv('STUBS', 'nanosleep pipe poll');
  const sample = testOf((stage) => {
    write(stage);
    stage.main.sched_yield().returns(0);
  });
  expect(await library.run(sample)).toMatchObject({
    status: 'skipped',
    observed: expect.stringContaining(reason),
  });
});
