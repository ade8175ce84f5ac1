import { expect, test } from 'vitest';
import { createRuntime, SIGABRT, SIGKILL, SIGTERM } from '../../lib/pthread/index.js';
import { useProgram } from './support.js';

const { runtime, start, run } = useProgram('deaths');
const impatient = useProgram('deaths', createRuntime());
const SUCCESS = { code: 0, signal: null };

test('a robust mutex recovers when its owner throws', async () => {
  expect(await run('outliveThrower')).toEqual({ exit: SUCCESS, errors: [new Error('owner failed')] });
});

test('a robust mutex recovers when the worker of its owner is terminated', async () => {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const { program, errors } = start('outliveLooper', { data: flag });
  const { threads } = await program.until(({ threads }) => flag[0] === 1 && threads[0].state === 'parked');
  await program.terminateThread(threads[1].id);
  expect([await program.exited, errors]).toEqual([SUCCESS, []]);
});

test('a robust mutex recovers when the worker of its owner quits', async () => {
  const errors = [new Error('a worker exited with code 3')];
  expect(await run('outliveQuitter')).toEqual({ exit: SUCCESS, errors });
});

test('a killed process that never calls the library is terminated, and its robust mutex recovers', () =>
  impatient.passes('killLoopingChild'));

test('a once routine that throws counts as never called', async () => {
  expect(await run('retryOnce')).toEqual({ exit: SUCCESS, errors: [new Error('routine failed')] });
});

test('an exception in the first thread aborts the process', async () => {
  const exit = { code: null, signal: SIGABRT };
  expect(await run('throwInMain')).toEqual({ exit, errors: [new RangeError('main failed')] });
});

test('killing a program unwinds parked and spinning threads, and keeps their workers', async () => {
  const counts = [];
  for (let round = 0; round < 5; round++) {
    const { program } = start('getStuck');
    const { threads } = await program.until();
    expect(threads.map(({ state }) => state)).toEqual(['parked', 'parked', 'parked', 'spinning']);
    await program.kill();
    expect(await program.exited).toEqual({ code: null, signal: SIGKILL });
    counts.push(runtime.workers.started);
  }
  expect(new Set(counts).size).toBe(1);
});

test('a signal from the supervisor takes its default action', async () => {
  const { program } = start('sleep');
  await program.kill(SIGTERM);
  expect(await program.exited).toEqual({ code: null, signal: SIGTERM });
});

test('the other processes end with the first', async () => {
  const { program } = start('abandonChild');
  await program.exited;
  expect((await program.snapshot()).processes.map(({ exit }) => exit)).toEqual([
    { code: 7, signal: null },
    { code: null, signal: SIGKILL },
  ]);
});

test('catching the exception that unwinds a thread does not undo exit()', async () => {
  expect((await run('swallowUnwinding')).exit).toEqual({ code: 5, signal: null });
});
