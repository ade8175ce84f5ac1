export const KINDS = ['required', 'optional', 'unspecified', 'undefined', 'extension'] as const;
export type Kind = (typeof KINDS)[number];

export const STATUSES = ['pass', 'fail', 'observed', 'unsupported', 'skipped', 'error'] as const;
export type Status = (typeof STATUSES)[number];

export const EVENT_TYPES = ['returns', 'blocks', 'starts', 'enters', 'ends', 'undefined'] as const;

/**
 * One line of a timeline. A wait lasts from a `blocks` or `starts` event to the next event of its lane.
 *
 * - `returns`: `call` came back with `outcome`.
 * - `blocks`: the lane was seen waiting in `call`.
 * - `starts`: the lane began `call`, and the scenario went on without it.
 * - `enters`: the library called the routine named in `call`.
 * - `ends`: the thread or its process ended in `call`; `outcome` is `ends`, `exit N` or a signal's name.
 * - `undefined`: the reference reported `call` as undefined use; `outcome` is the behavior's id.
 */
export interface TraceEvent {
  /** The thread's name in the scenario. */
  lane: string;
  type: (typeof EVENT_TYPES)[number];
  /** The call as C. */
  call: string;
  outcome: string;
  /** The routine whose step this is. */
  routine?: string;
  /** Present only where the outcome was not one that the scenario allows. */
  expected?: string;
  /** The outcome is part of the result's `observed`. */
  shown?: true;
  /** What stands before it there. */
  label?: string;
}

export interface Result {
  id: string;
  status: Status;
  /** What happened, in a few words. */
  observed: string;
  /** The variant that `observed` and `trace` are of: the one that failed, or else the first that ran. */
  variant?: string;
  /** Of the scenario that ran. A result with another hash than today's scenario is out of date. */
  hash?: string;
  trace?: TraceEvent[];
  /** The variants that were `unsupported` or `skipped`, where another gave a verdict. */
  omitted?: { status: Status; observed: string; variant: string }[];
  /**
   * It is `skipped` because this function went wrong where the test only leans on it, which still fails the run.
   * `cause` is the behavior that says what the function must do.
   */
  setup?: { function: string; cause?: string };
  /** What the library printed as the process died, without paths, addresses, line numbers or the program's name. */
  message?: string;
  /** A compiler's message or a program's standard error. */
  detail?: string;
}

/** How a C library's tests were supervised. */
export interface Harness {
  /** The test's parent, or a thread in the test's process. */
  supervisor: 'process' | 'thread';
  /** How a call was told to block. */
  blocking: '/proc' | 'grace period';
  cores?: number;
  /** What the system does not have, each as a clause. */
  lacks: string[];
}

export interface Target {
  name: string;
  version: string;
  /** The C library that was detected, such as `glibc`. Its extensions are scored. */
  library?: string;
  compiler?: string;
  system?: string;
  /** YYYY-MM-DD. */
  date?: string;
  /** The emulator that ran the programs. */
  emulator?: string;
  harness?: Harness;
}

/** Marks what an interrupted run had, which is only good for resuming it. */
export interface Incomplete {
  signal: string;
  /** How many tests the run was to have. */
  planned: number;
  /** Stands for the commands, the effort and the build of the library. */
  build: string;
}

export interface ResultFile {
  format: 1;
  incomplete?: Incomplete;
  target: Target;
  results: Result[];
}
