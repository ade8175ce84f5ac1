import { expect, test } from 'vitest';
import {
  createRuntime,
  EBUSY,
  pthread_mutex_lock,
  SIGABRT,
  UndefinedBehaviorError,
} from '../../lib/pthread/index.js';
import { wakeFromSupervisor } from '../../lib/pthread/internal.js';
import { programUrl, useProgram } from './support.js';

const { runtime, start, run, passes } = useProgram('usage');

test('a function in an exported array can start a thread', async () => {
  expect((await run('useTable')).exit.code).toBe(42);
});

test.each([
  ['SharedArrayBuffer', new SharedArrayBuffer(65536)],
  ['WebAssembly.Memory', new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true })],
])('threads share a supplied %s, and a forked child gets a copy', async (_, heap) => {
  const cells = new Int32Array(heap.buffer ?? heap, 0, 256);
  cells[16] = 41;
  await passes('useSuppliedHeap', { heap, heapBase: 1024, argument: 64 });
  expect([...cells.filter(Boolean)]).toEqual([42]);
});

test('undefined use throws an error that names the behavior', async () => {
  const { errors } = await run('destroyLocked');
  expect(errors[0]).toBeInstanceOf(UndefinedBehaviorError);
  expect(errors[0].behavior).toBe('mutex-destroy-locked');
});

test("with the program's handler, the call carries on", async () => {
  const seen = [];
  const { exit } = await run('destroyLocked', { onUndefined: (error) => seen.push(error.behavior) });
  expect([exit.code, seen]).toEqual([EBUSY, ['mutex-destroy-locked']]);
});

test("with a thread's handler, the call carries on", () => passes('handleInThread'));
test('bad pointers and functions are explained', () => passes('misuse'));
test('freed blocks merge', () => passes('reuseFreedMemory', { heap: 4096 }));
test('posix_spawn runs no fork handlers', () => passes('spawnFresh'));

test.each([
  ['absent', 'the program exports no function absent'],
  ['asynchronous', 'cannot be async'],
])('a main that is %s is explained', async (main, message) => {
  expect((await run(main)).errors[0].message).toContain(message);
});

test.each([
  ['7', '"7"'],
  [0.5, '0.5'],
  [2 ** 32, '4294967296'],
  [NaN, 'NaN'],
  [{}, 'an object'],
])('a routine that returns %s is an error, in the first thread or another', async (data, shown) => {
  const message = `returnData(), its result: ${shown} is not a 32-bit integer`;
  const [first, other] = [await run('returnData', { data }), await run('joinReturner', { data })];
  expect([first.exit.signal, other.exit.code]).toEqual([SIGABRT, 0]);
  expect([...first.errors, ...other.errors].map((error) => error.message)).toEqual([message, message]);
});

test('a thread cannot start a program', async () => {
  expect((await run('startAnother')).errors[0].message).toContain('a program cannot call start()');
});

test('a program that does not load is reported', async () => {
  const errors = [];
  await runtime.start(programUrl('absent'), { onError: (error) => errors.push(error.message) }).exited;
  expect(errors).toEqual([expect.stringContaining('absent.mjs')]);
});

test('mistakes of the embedder are explained', () => {
  expect(() => pthread_mutex_lock(16)).toThrow('must be called by a thread of a program');
  expect(() => runtime.start('./usage.mjs')).toThrow('not an absolute URL');
  expect(() => start('useTable', { heap: new WebAssembly.Memory({ initial: 1 }) })).toThrow('shared');
  expect(() => start('useTable', { heapBase: 3 })).toThrow('heapBase must be a multiple of 16');
});

test('a woken thread never counts as parked', async () => {
  const cells = new Int32Array(new SharedArrayBuffer(8));
  const { program } = start('followSteps', { data: cells });
  for (let step = 1; step <= 200; step++) {
    Atomics.store(cells, 0, step);
    void wakeFromSupervisor(program, cells, 0);
    await program.until();
    expect(Atomics.load(cells, 1)).toBe(step);
  }
});

test('two runtimes run side by side, and a closed one starts nothing', async () => {
  const other = createRuntime();
  const programs = [runtime, other].map((each) => each.start(programUrl('usage'), { main: 'useTable' }));
  expect(await Promise.all(programs.map(async ({ exited }) => (await exited).code))).toEqual([42, 42]);
  await other.close();
  expect(other.workers.alive).toBe(0);
  expect(() => other.start(programUrl('usage'))).toThrow('the runtime is closed');
});
