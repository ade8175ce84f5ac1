// One thread of a case, run after run, on the shipped reference. explore.ts bundles this with the explorer's seam.
import { selfId, system, useSystem } from '../pthread/core/context.js';
import { applyLimits } from '../pthread/core/limits.js';
import type { Launch, Notice } from '../pthread/core/messages.js';
import { Outcome, Queue } from '../pthread/core/queues.js';
import { type Process, System, type Thread } from '../pthread/core/system.js';
import { newProcess } from '../pthread/core/tasks.js';
import { waitersIn } from '../pthread/core/wait-queue.js';
import * as library from '../pthread/index.js';
import { runThread } from '../pthread/runtime/run-thread.js';
import { at, type Calls, type Case, HEAP_BASE, nameOfAddress } from './case.js';
import { HANDLERS, table } from './cases/fork.js';
import { CASES } from './cases/index.js';
import {
  advance,
  awaitBaton,
  control,
  fail,
  finish,
  get,
  job,
  laneName,
  mode,
  note,
  reschedule,
} from './scheduler.js';
import { hooks } from './seam.js';
import { Cell, Status } from './shared.js';

const subject = CASES.find(({ name }) => name === job.name) as Case;
const { header, status, thread, routine, twin, choices } = control;
const heap = new Int32Array(job.buffers.heap);
const systemCells = new Int32Array(job.buffers.system);
const image = { url: '', data: undefined, system: job.buffers.system, carriesOn: false };

function narrated(name: string, call: (...args: unknown[]) => unknown): typeof call {
  const show = (value: unknown): string =>
    typeof value === 'function'
      ? '...'
      : nameOfAddress(value as number)
        ? `&${nameOfAddress(value as number)}`
        : String(value);
  return (...args) => {
    note(`${name}(${args.map(show).join(', ')})`);
    const result = call(...args);
    if (result !== undefined) note(`  ${name} returns ${result}`);
    return result;
  };
}

const calls = Object.fromEntries(
  Object.entries(library).map(([name, value]) => [
    name,
    job.replay && typeof value === 'function' ? narrated(name, value as never) : value,
  ]),
) as Calls;

function takePart(): void {
  mode.atomic = false;
  subject.threads[job.lane - 1]?.(calls);
  mode.atomic = !subject.exitsMatter;
}

function main(): void {
  subject.setUp?.(library);
  for (const cell of [at.a, at.b, at.c].slice(0, subject.threads.length))
    library.pthread_create(cell, 0, takePart, 0);
  reschedule();
  subject.check?.(library);
}

const program = { status: 'fulfilled', value: { main, takePart, HANDLERS } } as const;
table.run = (index) => subject.handlers?.[index]?.(calls);
mode.isAwaitedStateReached = () => subject.isReady?.((address) => heap[address >> 2] as number) ?? false;

// The reference's condition waits never wake for nothing, but those of other libraries do.
hooks.onSpuriousWakeup = () => {
  const waiter =
    system.kernel.lock === 0 && waitersIn(Queue.CONDITION).find((each) => each.thread === selfId);
  if (waiter) waiter.outcome = Outcome.RETRY;
};

/** Stands in for the supervisor. A forked child is made, but not run. */
function hear(notice: Notice): void {
  if (notice.is === 'uncaught') {
    const where = job.lane === 0 ? 'at the end' : `in ${laneName(job.lane)}`;
    fail('broken expectation', `${where}, ${(notice.error as Error).message}`);
  }
  if (notice.is !== 'launch' || notice.launch.process) return;
  const lane = get(Cell.THREADS) + 1;
  header[Cell.THREADS] = lane;
  thread[lane] = notice.launch.thread;
  routine[lane] = notice.launch.routine as number;
  status[lane] = Status.RUNNABLE;
  // Of threads that do the same thing, it makes no difference which starts first: each waits for the one before.
  twin[lane] = subject.threads[lane - 1] === subject.threads[lane - 2] ? lane - 1 : 0;
}

const run = (launch: Launch): void =>
  runThread({ program: get(Cell.SCHEDULES), image, heap: job.buffers.heap, launch }, program, hear);

function runOneSchedule(): void {
  header[Cell.SCHEDULES] = get(Cell.SCHEDULES) + 1;
  for (const cell of [Cell.DEPTH, Cell.CLOCK, Cell.WRITES, Cell.THREADS]) header[cell] = 0;
  header[Cell.PREEMPTIONS_LEFT] = job.preemptions;
  header[Cell.SPURIOUS_LEFT] = 1;
  heap.fill(0);
  systemCells.fill(0);
  useSystem(new System(job.buffers.system), hear);
  const [process, first] = newProcess(0) as [Process, Thread];
  applyLimits(process, library.DEFAULT_LIMITS);
  process.heapBase = HEAP_BASE;
  status[0] = Status.ABSENT;
  run({
    thread: first.id,
    pid: process.pid,
    routine: 'main',
    argument: 0,
    process: { heap: job.buffers.heap },
  });
}

if (job.lane === 0) {
  choices.set(job.replay ?? []);
  header[Cell.PREFIX] = job.replay?.length ?? 0;
  do runOneSchedule();
  while (!job.replay && advance());
  finish();
}

awaitBaton();
for (;;) {
  run({ thread: thread[job.lane] as number, pid: 1, routine: routine[job.lane] as number, argument: 0 });
  note('(ends)');
  status[job.lane] = Status.DONE;
  reschedule();
}
