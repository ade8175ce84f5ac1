import { OBJECT } from '../core/arguments.js';
import type { ProgramModule } from '../core/functions.js';
import type { Assignment, Envelope } from '../core/messages.js';
import { nodeThreads } from './host.js';
import { writeOutputAtOnce } from './output.js';
import { runThread } from './run-thread.js';

const modules = new Map<string, Promise<ProgramModule>>();
let isServing = false;
/** The last error of refuseStartInWorker(). */
let refusal: Error | undefined;

/** A module that starts itself would do so again in each worker that loads it, without end. */
export function refuseStartInWorker(): void {
  if (!isServing) return;
  refusal = new Error(
    'a program cannot call start(), since each of its workers would call it again: call start() from another file, or only if isMainThread is true',
  );
  throw refusal;
}

async function load(url: string): Promise<ProgramModule> {
  refusal = undefined;
  const module = await import(/* @vite-ignore */ url);
  // The module caught it, or called start() from an async function.
  if (refusal) throw refusal;
  return module;
}

function importProgram(url: string): Promise<ProgramModule> {
  const module = modules.get(url) ?? load(url);
  modules.set(url, module);
  return module;
}

/**
 * Makes this worker run the threads that its runtime sends. A bundled worker passes the program's
 * module, which it has imported itself; otherwise the program's URL is imported.
 */
export function serveThreads(program?: ProgramModule): void {
  if (program !== undefined && program !== null) OBJECT(program, 'serveThreads', 'program');
  const threads = nodeThreads();
  if (threads?.isMainThread) throw new Error('serveThreads() must be called by a worker');
  const port = threads?.parentPort;
  if (threads) writeOutputAtOnce(threads.threadId, threads.workerData);
  isServing = true;
  const post = (envelope: Envelope): void => (port ? port.postMessage(envelope) : postMessage(envelope));
  const receive = async (assignment: Assignment): Promise<void> => {
    const [loaded] = await Promise.allSettled([program ?? importProgram(assignment.image.url)]);
    runThread(assignment, loaded, (notice) => post({ ...notice, program: assignment.program }));
  };
  if (port) port.on('message', receive);
  else addEventListener('message', (event) => receive(event.data));
}
