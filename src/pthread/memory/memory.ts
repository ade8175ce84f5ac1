// How a program reaches its memory. All of these are async-signal-safe.

import {
  addressOfBytes,
  BYTE_COUNT,
  CELL,
  define,
  INT,
  integer,
  optional,
  struct,
  TEXT,
  TIMESPEC,
  VALUE,
} from '../core/arguments.js';
import { atomicLoad, atomicStore, bytesAt, cellsOf, indexOf, poke } from '../core/cells.js';
import { enterSafe } from '../core/entry.js';
import { HOME } from '../core/object.js';
import { wrongType } from '../core/refusals.js';
import * as seam from '../core/seam.js';
import { decode, encode } from '../core/text.js';
import { setTimespec, type Timespec, timespecAt } from '../core/timespec.js';
import type { Initializer } from '../core/types.js';

/** Reads a 32-bit cell atomically. */
export function load(address: number): number {
  enterSafe();
  return atomicLoad(CELL(address, 'load', 'address'));
}

/** Writes a 32-bit cell atomically. */
export function store(address: number, value: number): void {
  enterSafe();
  atomicStore(CELL(address, 'store', 'address'), VALUE(value, 'store', 'value'));
}

/** Adds to a 32-bit cell atomically, and returns what it held. */
export function fetchAdd(address: number, amount: number): number {
  enterSafe();
  CELL(address, 'fetchAdd', 'address');
  return seam.add(cellsOf(address), indexOf(address), INT(amount, 'fetchAdd', 'amount'));
}

/** For an address whose extent another argument gives. */
function checkedBytes(address: number, size: number, call: string, name: string): Uint8Array {
  return bytesAt(addressOfBytes(size)(address, call, name), size);
}

export function memset(address: number, byte: number, size: number): number {
  enterSafe();
  checkedBytes(address, BYTE_COUNT(size, 'memset', 'size'), 'memset', 'address').fill(
    INT(byte, 'memset', 'byte'),
  );
  return address;
}

export function memcpy(destination: number, source: number, size: number): number {
  enterSafe();
  BYTE_COUNT(size, 'memcpy', 'size');
  checkedBytes(destination, size, 'memcpy', 'destination').set(
    checkedBytes(source, size, 'memcpy', 'source'),
  );
  return destination;
}

const isByte = (value: unknown): boolean => typeof value === 'number' && (value & 0xff) === value;

/** It may be a clone, so it is told by its form: bytes, with room for the header. */
const isInitializer = (value: unknown): boolean =>
  Array.isArray(value) && value.length >= HOME + 4 && Array.from(value).every(isByte);

/** What `pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER` does in C. Returns the address. */
export function initialize(address: number, initializer: Initializer): number {
  enterSafe();
  if (!isInitializer(initializer)) {
    wrongType(initializer, 'initialize', 'initializer', 'an initializer, such as PTHREAD_ONCE_INIT');
  }
  addressOfBytes(initializer.length, 4)(address, 'initialize', 'address');
  bytesAt(address, initializer.length).set(initializer);
  // So that a copy is noticed even if the original was never used.
  poke(address + HOME, address);
  return address;
}

export const readString = define('readString', { address: addressOfBytes(1) }, (address: number): string => {
  enterSafe();
  return decode(bytesAt(address, cellsOf(address).byteLength - indexOf(address) * 4 - (address & 3)));
});

/** Writes the text as UTF-8, with a null byte after it. */
export function writeString(address: number, text: string): void {
  enterSafe();
  const bytes = encode(TEXT(text, 'writeString', 'text'));
  checkedBytes(address, bytes.length, 'writeString', 'address').set(bytes);
}

export const readTimespec = define('readTimespec', { address: TIMESPEC }, (address: number): Timespec => {
  enterSafe();
  return timespecAt(address);
});

// 2 ** 63 - 1024 is the last number below 2 ** 63.
const TIME = struct<Timespec>({
  tv_sec: optional(integer(-(2 ** 63), 2 ** 63 - 1024, 'a 64-bit integer')),
  tv_nsec: optional(INT),
});

/** Returns the address. */
export const writeTimespec = define(
  'writeTimespec',
  { address: TIMESPEC, time: TIME },
  (address: number, time: Timespec): number => {
    enterSafe();
    setTimespec(address, time);
    return address;
  },
);
