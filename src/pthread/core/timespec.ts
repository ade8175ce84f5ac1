// struct timespec: 64 bits of seconds, then 32 of nanoseconds.

import { peek, poke } from './cells.js';

export interface Timespec {
  tv_sec: number;
  tv_nsec: number;
}

const SECONDS_LOW = 0;
const SECONDS_HIGH = 4;
const NANOSECONDS = 8;

export function timespecAt(address: number): Timespec {
  return {
    tv_sec: peek(address + SECONDS_HIGH) * 2 ** 32 + (peek(address + SECONDS_LOW) >>> 0),
    tv_nsec: peek(address + NANOSECONDS),
  };
}

export function setTimespec(address: number, { tv_sec, tv_nsec }: Timespec): void {
  poke(address + SECONDS_LOW, tv_sec);
  poke(address + SECONDS_HIGH, Math.floor(tv_sec / 2 ** 32));
  poke(address + NANOSECONDS, tv_nsec);
}
