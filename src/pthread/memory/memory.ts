// How a program reaches its memory. All of these are async-signal-safe.

import {
  atomicLoad,
  atomicStore,
  bytesAt,
  cellsOf,
  checkPointer,
  indexOf,
  peek,
  poke,
} from '../core/cells.js';
import { enterSafe } from '../core/entry.js';
import { HOME } from '../core/object.js';
import * as seam from '../core/seam.js';
import { decode, encode } from '../core/text.js';
import { type Initializer, sizeof } from '../core/types.js';

/** Reads a 32-bit cell atomically. */
export function load(address: number): number {
  enterSafe();
  checkPointer(address);
  return atomicLoad(address);
}

/** Writes a 32-bit cell atomically. */
export function store(address: number, value: number): void {
  enterSafe();
  checkPointer(address);
  atomicStore(address, value);
}

/** Adds to a 32-bit cell atomically, and returns what it held. */
export function fetchAdd(address: number, amount: number): number {
  enterSafe();
  checkPointer(address);
  return seam.add(cellsOf(address), indexOf(address), amount);
}

export function memset(address: number, byte: number, size: number): number {
  enterSafe();
  bytesAt(address, size).fill(byte);
  return address;
}

export function memcpy(destination: number, source: number, size: number): number {
  enterSafe();
  bytesAt(destination, size).set(bytesAt(source, size));
  return destination;
}

/** What `pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER` does in C. Returns the address. */
export function initialize(address: number, initializer: Initializer): number {
  enterSafe();
  if (!Array.isArray(initializer)) throw new TypeError('expected an initializer, such as PTHREAD_ONCE_INIT');
  checkPointer(address, initializer.length);
  bytesAt(address, initializer.length).set(initializer);
  // So that a copy is noticed even if the original was never used.
  poke(address + HOME, address);
  return address;
}

export function readString(address: number): string {
  enterSafe();
  checkPointer(address, 1, 1);
  return decode(bytesAt(address, cellsOf(address).byteLength - indexOf(address) * 4 - (address & 3)));
}

/** Writes the text as UTF-8, with a null byte after it. */
export function writeString(address: number, text: string): void {
  enterSafe();
  const bytes = encode(text);
  bytesAt(address, bytes.length).set(bytes);
}

export interface Timespec {
  tv_sec: number;
  tv_nsec: number;
}

const SECONDS_LOW = 0;
const SECONDS_HIGH = 4;
const NANOSECONDS = 8;

export function readTimespec(address: number): Timespec {
  enterSafe();
  checkPointer(address, sizeof['struct timespec']);
  return {
    tv_sec: peek(address + SECONDS_HIGH) * 2 ** 32 + (peek(address + SECONDS_LOW) >>> 0),
    tv_nsec: peek(address + NANOSECONDS),
  };
}

/** Returns the address. */
export function writeTimespec(address: number, { tv_sec, tv_nsec }: Timespec): number {
  enterSafe();
  checkPointer(address, sizeof['struct timespec']);
  poke(address + SECONDS_LOW, tv_sec);
  poke(address + SECONDS_HIGH, Math.floor(tv_sec / 2 ** 32));
  poke(address + NANOSECONDS, tv_nsec);
  return address;
}
