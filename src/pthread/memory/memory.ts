// How a program reaches its memory. All of these are async-signal-safe.

import { atomicLoad, atomicStore, bytesAt, cellsOf, checkPointer, indexOf, poke } from '../core/cells.js';
import { enterSafe } from '../core/entry.js';
import { HOME } from '../core/object.js';
import * as seam from '../core/seam.js';
import { decode, encode } from '../core/text.js';
import { setTimespec, type Timespec, timespecAt } from '../core/timespec.js';
import type { Initializer } from '../core/types.js';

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

export function readTimespec(address: number): Timespec {
  enterSafe();
  return timespecAt(address);
}

/** Returns the address. */
export function writeTimespec(address: number, time: Timespec): number {
  enterSafe();
  setTimespec(address, time);
  return address;
}
