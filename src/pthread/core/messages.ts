// What the supervisor and its workers tell each other.

import type { UndefinedId } from './undefined-ids.js';

/** What the thread of a forked child keeps from the thread that forked. */
export interface Inheritance {
  runsHandlers: boolean;
  multithreaded: boolean;
  /** How many fork handlers were registered when the fork began. */
  handlerCount: number;
  cancelState: number;
  cancelType: number;
  specifics: Map<number, number>;
}

/** How to start a thread whose record exists already. */
export interface Launch {
  thread: number;
  pid: number;
  /** A function pointer, or the name of an export. */
  routine: number | string;
  argument: number;
  /** For the first thread of a process: returning from its routine calls exit(). */
  process?: { heap: SharedArrayBuffer; inheritance?: Inheritance };
}

/** What each thread of a program is given. */
export interface Image {
  url: string;
  data: unknown;
  system: SharedArrayBuffer;
  carriesOn: boolean;
}

export interface Assignment {
  program: number;
  image: Image;
  heap: SharedArrayBuffer;
  launch: Launch;
}

export type Notice =
  | { is: 'launch'; launch: Launch }
  /** A thread stopped running while the supervisor was watching. */
  | { is: 'stopped' }
  | { is: 'dying'; pid: number }
  | { is: 'undefined'; behavior: UndefinedId; thread: number; pid: number }
  | { is: 'uncaught'; error: unknown; behavior: UndefinedId | undefined; thread: number; pid: number }
  | { is: 'ended'; thread: number };

export type Envelope = Notice & { program: number };
