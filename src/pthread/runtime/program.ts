// The supervisor's side of one running program. It never blocks: what needs the kernel lock waits in
// a queue until the lock is free.

import { FUNCTION, INT } from '../core/arguments.js';
import { PTHREAD_CANCELED, SIGABRT, SIGKILL } from '../core/constants.js';
import { leaveContext, useProcess, useSystem } from '../core/context.js';
import { wakeFutex } from '../core/futex.js';
import { alert, repairAfter, tryInKernel } from '../core/kernel.js';
import { applyLimits, DEFAULT_LIMITS } from '../core/limits.js';
import type { Image, Launch, Notice } from '../core/messages.js';
import { wrongNumber } from '../core/refusals.js';
import { sendSignal } from '../core/signal-delivery.js';
import { Attention, type Process, System, type Thread, ThreadState } from '../core/system.js';
import { killProcess, newProcess } from '../core/tasks.js';
import { UndefinedBehaviorError } from '../core/undefined-ids.js';
import { abandonWaits } from '../core/wait-queue.js';
import { isSignal } from '../signal/signal.js';
import type { Settings } from './options.js';
import type { Pool, Tenant } from './pool.js';
import { retireThread } from './retire.js';
import { type Exit, exitOf, isQuiescent, type Snapshot, takeSnapshot } from './snapshot.js';

export interface Program {
  readonly pid: number;
  readonly mainThread: number;
  /** How the first process ended. Any others are killed then, and this resolves once all are gone. */
  readonly exited: Promise<Exit>;
  /** Signals the first process. SIGKILL, the default, ends every process, and waits for that. */
  kill(signal?: number): Promise<void>;
  /** Terminates a thread's worker: no cleanup runs, and its robust mutexes are recovered. */
  terminateThread(thread: number): Promise<void>;
  snapshot(): Promise<Snapshot>;
  /**
   * The first snapshot that satisfies the condition, or in which the program has ended. It is tested now
   * and whenever a thread parks, spins or ends. The default is isQuiescent().
   */
  until(condition?: (snapshot: Snapshot) => boolean): Promise<Snapshot>;
}

let lastProgram = 0;

export class Supervised implements Program, Tenant {
  readonly exited: Promise<Exit>;
  readonly pid: number;
  readonly mainThread: number;

  readonly #id = ++lastProgram;
  readonly #system: System;
  readonly #image: Image;
  readonly #first: Process;
  readonly #heaps = new Map<number, SharedArrayBuffer>();
  /** Threads that were given to a worker, and whose last message has not come. */
  readonly #launched = new Set<number>();
  readonly #tasks: (() => void)[] = [];
  /** Each returns true once it is satisfied. */
  #watchers: ((snapshot: Snapshot) => boolean)[] = [];
  #grace: ReturnType<typeof setTimeout> | undefined;
  #finish!: (exit: Exit) => void;

  constructor(
    private readonly pool: Pool,
    private readonly settings: Settings,
    private readonly graceMilliseconds: number,
  ) {
    this.#system = System.create(settings.sharedBytes);
    const { url, data, heap, main, argument, onUndefined } = settings;
    this.exited = new Promise((resolve) => {
      this.#finish = resolve;
    });
    this.#image = { url, data, system: this.#system.buffer, carriesOn: onUndefined !== undefined };
    this.#useSystem();
    const [first, thread] = newProcess(0) as [Process, Thread];
    applyLimits(first, { ...DEFAULT_LIMITS, ...settings.limits });
    first.heapBase = settings.heapBase;
    this.#first = first;
    this.pid = first.pid;
    this.mainThread = thread.id;
    this.#launch({ thread: thread.id, pid: first.pid, routine: main, argument, process: { heap } });
    pool.tenants.set(this.#id, this);
  }

  snapshot(): Promise<Snapshot> {
    return this.#inKernel(() => takeSnapshot(this.#system, this.#heaps));
  }

  until(condition: (snapshot: Snapshot) => boolean = isQuiescent): Promise<Snapshot> {
    return new Promise((resolve, reject) => {
      FUNCTION(condition, 'until', 'condition');
      this.#watchers.push((snapshot) => {
        try {
          if (!condition(snapshot) && !snapshot.processes.every(({ exit }) => exit)) return false;
          resolve(snapshot);
        } catch (error) {
          reject(error);
        }
        return true;
      });
      this.#review();
    });
  }

  async kill(signal = SIGKILL): Promise<void> {
    if (!isSignal(signal)) wrongNumber(signal, 'kill', 'signal', 'a signal');
    await this.#inKernel(() => (signal === SIGKILL ? this.#killAll() : sendSignal(this.#first, signal)));
    if (signal === SIGKILL) await this.exited;
  }

  async terminateThread(id: number): Promise<void> {
    INT(id, 'terminateThread', 'thread');
    const isOurs = await this.#inKernel(() => {
      const thread = this.#system.thread(id);
      if (!thread || thread.state === ThreadState.ENDED || thread.attention & Attention.CONDEMNED)
        return false;
      abandonWaits(thread);
      alert(thread, Attention.CONDEMNED);
      return true;
    });
    if (!isOurs) return;
    await this.pool.terminate(this.#id, id);
    await this.#cleanUpAfter(id);
  }

  /** The supervisor's half of futex.ts. */
  wake(cells: Int32Array, index: number): Promise<void> {
    return this.#inKernel(() => wakeFutex(cells, index));
  }

  /** Kills the program and gives up its memory. The handle must not be used again. */
  async discard(): Promise<void> {
    await this.kill();
    // After every task that is still queued.
    await this.#inKernel(() => {});
    this.#system.recycle();
  }

  hasEnded(id: number): boolean {
    return (this.#system.thread(id)?.state ?? ThreadState.ENDED) === ThreadState.ENDED;
  }

  receive(notice: Notice): void {
    switch (notice.is) {
      case 'launch':
        this.#launch(notice.launch);
        break;
      case 'dying':
        clearTimeout(this.#grace);
        this.#grace = setTimeout(() => this.#terminateStragglers(), this.graceMilliseconds);
        break;
      case 'undefined':
        this.settings.onUndefined?.(new UndefinedBehaviorError(notice.behavior), originOf(notice));
        break;
      case 'uncaught':
        this.settings.onError(restoreError(notice), originOf(notice));
        break;
      case 'ended':
        this.#launched.delete(notice.thread);
        this.#review();
        break;
      case 'stopped':
        this.#review();
    }
  }

  lost(id: number, error: unknown): void {
    this.settings.onError(error, { thread: id, pid: this.#system.thread(id)?.pid ?? 0 });
    void this.#cleanUpAfter(id, id === this.mainThread);
  }

  #useSystem(): void {
    useSystem(this.#system, (notice) => this.receive(notice));
  }

  #inKernel<T>(action: () => T): Promise<T> {
    return new Promise((resolve) => {
      if (this.#tasks.push(() => resolve(action())) === 1) this.#runTasks();
    });
  }

  #runTasks(): void {
    this.#useSystem();
    const ran = tryInKernel(() => {
      for (const task of this.#tasks.splice(0)) task();
    });
    leaveContext();
    if (!ran) setTimeout(() => this.#runTasks());
  }

  #launch(launch: Launch): void {
    if (launch.process) this.#heaps.set(launch.pid, launch.process.heap);
    const thread = this.#system.thread(launch.thread);
    // It was terminated before it had a worker.
    if (!thread || thread.attention & Attention.CONDEMNED) return;
    const heap = this.#heaps.get(launch.pid) as SharedArrayBuffer;
    this.pool.run({ program: this.#id, image: this.#image, heap, launch });
    this.#launched.add(launch.thread);
  }

  #killAll(): void {
    for (const process of this.#system.processes.all()) killProcess(process, SIGKILL);
  }

  #terminateStragglers(): void {
    for (const id of this.#launched) {
      if ((this.#system.thread(id)?.attention ?? 0) & Attention.DOOMED) void this.terminateThread(id);
    }
  }

  /** Publishes the end of a thread whose worker is gone. */
  async #cleanUpAfter(id: number, aborts = false): Promise<void> {
    this.#useSystem();
    repairAfter(id);
    await this.#inKernel(() => {
      if (this.hasEnded(id)) return;
      const thread = this.#system.thread(id) as Thread;
      const process = this.#system.process(thread.pid) as Process;
      // A child that was never launched holds nothing, and its heap is still on its way.
      useProcess(process, this.#heaps.get(thread.pid) ?? new SharedArrayBuffer(0));
      if (aborts) killProcess(process, SIGABRT);
      thread.result = PTHREAD_CANCELED;
      abandonWaits(thread);
      retireThread(process, thread);
    });
    this.#launched.delete(id);
    this.#review();
  }

  /** After any change: lets go of what has ended, and tells the watchers. */
  #review(): void {
    void this.#inKernel(() => {
      const exit = exitOf(this.#first);
      if (exit) this.#killAll();
      for (const pid of this.#heaps.keys()) {
        if (this.#system.liveThreads(pid).length === 0) this.#heaps.delete(pid);
      }
      if (exit && this.#launched.size === 0 && this.#system.processes.all().every(exitOf)) {
        clearTimeout(this.#grace);
        this.pool.tenants.delete(this.#id);
        this.#finish(exit);
      }
      if (this.#watchers.length === 0) return undefined;
      this.#system.kernel.watched = 1;
      return { snapshot: takeSnapshot(this.#system, this.#heaps), watchers: [...this.#watchers] };
    }).then((seen) => {
      // Only those that were waiting when the snapshot was taken, and outside the lock.
      const satisfied = seen?.watchers.filter((watcher) => watcher(seen.snapshot));
      this.#watchers = this.#watchers.filter((watcher) => !satisfied?.includes(watcher));
    });
  }
}

const originOf = ({ thread, pid }: { thread: number; pid: number }) => ({ thread, pid });

/** Cloning keeps an error's message and stack, but not its class. */
function restoreError({ error, behavior }: Notice & { is: 'uncaught' }): unknown {
  if (!behavior) return error;
  return Object.assign(new UndefinedBehaviorError(behavior), { stack: (error as Error).stack });
}
