import { EventEmitter } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { UNDEFINED_USES } from '../../lib/pthread/core/undefined-ids.js';
import * as c from '../../lib/pthread/index.js';
import { createPatientRuntime, programUrl, useProgram } from './support.js';

const { start, run } = useProgram('supervised');
const url = programUrl('supervised');
const KILLED = { code: null, signal: c.SIGKILL };

async function withRuntime(options, use) {
  const runtime = createPatientRuntime(options);
  try {
    return await use(runtime);
  } finally {
    await runtime.close();
  }
}

/** What console.error() is given while `use` runs. */
async function logged(use) {
  const [original, lines] = [console.error, []];
  console.error = (...args) => lines.push(args);
  await use().finally(() => {
    console.error = original;
  });
  return lines;
}

test('the first thread runs main with the argument', async () => {
  expect((await run(undefined, { argument: 9 })).exit).toEqual({ code: 9, signal: null });
});

test('a snapshot shows each thread and process', async () => {
  const { program } = start('showEveryState');
  const snapshot = await program.until(
    ({ threads }) => threads.length === 5 && threads.every(({ state }) => state !== 'running'),
  );
  expect(snapshot.threads.map(({ pid, state, timed }) => [pid, state, timed])).toEqual([
    [program.pid, 'parked', false],
    [program.pid, 'spinning', false],
    [program.pid, 'parked', true],
    [program.pid, 'ended', false],
    [program.pid + 1, 'parked', false],
  ]);
  expect(snapshot.threads[0].id).toBe(program.mainThread);
  expect(snapshot.processes).toEqual([
    { pid: program.pid, parent: 0, exit: null },
    { pid: program.pid + 1, parent: program.pid, exit: null },
  ]);
  expect(c.isQuiescent(snapshot)).toBe(false);
  expect(c.isQuiescent({ threads: snapshot.threads.toSpliced(2, 1) })).toBe(true);
  await program.kill();
  expect((await program.snapshot()).processes.map(({ exit }) => exit)).toEqual([KILLED, KILLED]);
});

test('until() ends with the program, and passes on an exception of its condition', async () => {
  const { program } = start('pause');
  const never = program.until(() => false);
  await expect(program.until(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  await expect(program.kill(99)).rejects.toThrow('99 is not a signal');
  await program.kill(c.SIGURG);
  expect((await program.until()).threads[0].state).toBe('parked');
  await program.kill();
  expect((await never).processes[0].exit).toEqual(KILLED);
});

test('a terminated thread counts as canceled, and terminating it again does nothing', async () => {
  const { program, errors } = start('joinPauser');
  const { threads } = await program.until();
  await Promise.all([threads[1].id, threads[1].id, 0].map((id) => program.terminateThread(id)));
  await program.terminateThread(threads[1].id);
  expect([await program.exited, errors]).toEqual([{ code: 0, signal: null }, []]);
});

test('a process outlives a first thread that is terminated', async () => {
  const { program } = start('outliveFirstThread');
  await program.until();
  await program.terminateThread(program.mainThread);
  expect((await program.exited).code).toBe(4);
});

test('a first thread whose worker quits aborts the process', async () => {
  const origins = [];
  const { program } = start('quit', { onError: (_, origin) => origins.push(origin) });
  expect(await program.exited).toEqual({ code: null, signal: c.SIGABRT });
  expect(origins).toEqual([{ thread: program.mainThread, pid: program.pid }]);
});

test('a report names its thread and process, and an error keeps its stack', async () => {
  for (const option of ['onUndefined', 'onError']) {
    const reports = [];
    const { program } = start('misuseInThread', { [option]: (...report) => reports.push(report) });
    await program.exited;
    const thread = (await program.snapshot()).threads[1].id;
    expect(reports).toEqual([[expect.any(c.UndefinedBehaviorError), { thread, pid: program.pid }]]);
    if (option === 'onError') expect(reports[0][0].stack).toContain('unlockFree');
  }
});

test('an exception that cannot be cloned arrives as text', async () => {
  expect((await run('throwUncloneable')).errors).toEqual([new Error('no clone')]);
});

test('a routine that returns a promise is one error, however the promise ends', async () => {
  expect((await run('rejectLater')).errors).toEqual([expect.any(TypeError)]);
});

test('without onError, an exception goes to the console', async () => {
  let program;
  const lines = await logged(() => {
    ({ program } = start('throwUncloneable', { onError: undefined }));
    return program.exited;
  });
  expect(lines).toEqual([[`Uncaught in thread ${program.mainThread} of process 1:`, new Error('no clone')]]);
});

test('every undefined use is put into words, beside its id', () => {
  for (const id of Object.keys(UNDEFINED_USES))
    expect(new c.UndefinedBehaviorError(id).message).toMatch(
      new RegExp(`^undefined behavior: \\S+( \\S+){3,} \\(${id}\\)$`),
    );
});

test.each([
  [{ heap: 0 }, 'heap must be a multiple of 16 from 16 to 1073741824, not 0'],
  [{ heap: 2 ** 30 + 16 }, 'heap must be a multiple'],
  [{ heap: new SharedArrayBuffer(40) }, 'the size of the heap must be'],
  [{ heap: new ArrayBuffer(64) }, 'heap must be a size, a SharedArrayBuffer or'],
  [{ heap: 64, heapBase: 64 }, 'heapBase must be a multiple of 16 from 16 to 48, not 64'],
  [{ sharedBytes: '16' }, 'sharedBytes must be'],
  [{ limits: { keys: 129 } }, 'from 0 to 128, not 129'],
  [{ limits: { keys: 0.5 } }, 'must be an integer'],
  [{ limits: 5 }, 'start(), options.limits: expected an object, not 5'],
  [{ argument: '7' }, 'start(), options.argument: "7" is not a 32-bit integer'],
  [{ main: 1 }, 'start(), options.main: expected a string, not 1'],
  [{ onError: 'log' }, 'start(), options.onError: expected a function'],
  [{ onUndefined: true }, 'start(), options.onUndefined: expected a function'],
  [{ heapSize: 64 }, 'start(), options: there is no "heapSize"; the members are heap, '],
  [{ limits: { key: 1 } }, 'the limits are threads, keys, '],
])('the options %j are refused', (options, message) => {
  expect(() => start('main', options)).toThrow(message);
});

test("a program's handle refuses wrong arguments, and the program goes on", async () => {
  const { program } = start('pause');
  const main = program.mainThread;
  await expect(program.terminateThread(String(main))).rejects.toThrow(`terminateThread(), thread: "${main}"`);
  await expect(program.kill('SIGKILL')).rejects.toThrow('kill(), signal: "SIGKILL" is not a signal');
  await expect(program.until('parked')).rejects.toThrow('until(), condition: expected a function');
  expect((await program.until()).threads[0].state).toBe('parked');
  await program.kill();
});

test('an option that is null is left out, so undefined use still throws', async () => {
  const { errors } = await run('misuseInThread', { onUndefined: null, limits: null });
  expect(errors).toEqual([expect.any(c.UndefinedBehaviorError)]);
});

test('the smallest memory and the highest limits are accepted', async () => {
  const options = { heap: 32, heapBase: 16, sharedBytes: 16, limits: c.DEFAULT_LIMITS };
  expect((await run('allocateBoth', options)).exit.code).toBe(0);
});

test('a heap can be given to one program after another', async () => {
  const heap = new SharedArrayBuffer(4096);
  for (let round = 0; round < 2; round++) expect((await run('allocateBoth', { heap })).exit.code).toBe(3);
});

test("a runtime's options are the defaults of its programs, and it starts the workers asked for", () =>
  withRuntime({ workers: 1, heap: 1024, sharedBytes: 1024 }, async (runtime) => {
    expect(runtime.workers).toEqual({ alive: 1, started: 1 });
    const codeWith = async (options) =>
      (await runtime.start(url, { main: 'allocateBoth', ...options }).exited).code;
    expect([
      await codeWith({ heap: undefined }),
      await codeWith({ heap: 4096 }),
      await codeWith({ sharedBytes: 4096 }),
    ]).toEqual([0, 1, 2]);
    expect(runtime.workers).toEqual({ alive: 1, started: 1 });
  }));

test('closing a runtime kills its programs', async () => {
  const program = await withRuntime({}, (runtime) => runtime.start(url, { main: 'pause' }));
  expect(await program.exited).toEqual(KILLED);
});

test('each call that needs a thread says so outside one', () => {
  for (const call of [c.errno, c.setErrno, c.programData, c.onUndefinedBehavior, c.getpid, c.sem_post])
    expect(() => call(16)).toThrow('must be called by a thread of a program');
});

/** Has as much of a browser's Worker as the runtime uses, and runs nothing. */
class FakeWorker extends EventEmitter {
  addEventListener = this.on;
  received = [];
  terminations = 0;
  postMessage(message) {
    this.received.push(message);
  }
  terminate() {
    this.terminations++;
  }
}

test.each([
  ['a script error', 'a script error'],
  ['', 'a worker failed to load'],
])("a browser's worker that fails with %j ends its program", (message, reported) => {
  const worker = new FakeWorker();
  return withRuntime({ createWorker: () => worker }, async (runtime) => {
    const errors = [];
    const program = runtime.start(url, { onError: (error) => errors.push(error.message) });
    expect(worker.received).toHaveLength(1);
    worker.emit('error', { message });
    expect([await program.exited, errors]).toEqual([{ code: null, signal: c.SIGABRT }, [reported]]);
    expect([worker.terminations, runtime.workers.alive]).toEqual([1, 0]);
  });
});

test("a browser's idle workers are ended by close(), and one that fails while idle is dropped", async () => {
  const workers = [];
  const createWorker = () => workers[workers.push(new FakeWorker()) - 1];
  await withRuntime({ createWorker, workers: 2 }, (runtime) => {
    workers[0].emit('error', {});
    expect(runtime.workers).toEqual({ alive: 1, started: 2 });
  });
  expect(workers.map(({ terminations }) => terminations)).toEqual([1, 1]);
});

test("a browser's worker is heard from, and used again", () => {
  const workers = [];
  // A Node worker behind a browser's interface.
  function createWorker() {
    const inner = new Worker(new URL('../../lib/pthread/runtime/worker.js', import.meta.url));
    workers.push(inner);
    return {
      addEventListener: (type, listener) => inner.on(type, (data) => listener({ data })),
      postMessage: (message) => inner.postMessage(message),
      terminate: () => void inner.terminate(),
    };
  }
  return withRuntime({ createWorker }, async (runtime) => {
    for (const argument of [1, 2])
      expect((await runtime.start(url, { argument }).exited).code).toBe(argument);
    expect(workers).toHaveLength(1);
  });
});

test('terminating a thread spares the other workers, and kill() waits for the end', () =>
  withRuntime({ workers: 3 }, async (runtime) => {
    const programs = [1, 2].map(() => runtime.start(url, { main: 'pause' }));
    for (const program of programs) await program.until();
    await programs[1].terminateThread(programs[1].mainThread);
    await programs[1].exited;
    let hasExited = false;
    void programs[0].exited.then(() => {
      hasExited = true;
    });
    await programs[0].kill();
    expect([hasExited, runtime.workers.alive]).toEqual([true, 2]);
  }));
