// The address space. Addresses below SHARED_BASE are the process's heap; the rest are shared mappings.
// peek and poke are plain accesses, for fields that a lock guards or that do not change.
// Nothing here checks an address: arguments.ts has done that.

import { heap, system } from './context.js';
import * as seam from './seam.js';

export const SHARED_BASE = 0x4000_0000;
const OFFSET = SHARED_BASE - 1;

export const isShared = (address: number): boolean => address >= SHARED_BASE;
export const cellsOf = (address: number): Int32Array => (isShared(address) ? system.mappings : heap);
export const indexOf = (address: number): number => (address & OFFSET) >> 2;

export function isMapped(address: number, size: number): boolean {
  if (!Number.isInteger(address) || address <= 0 || !(size >= 0)) return false;
  return address - (isShared(address) ? SHARED_BASE : 0) + size <= cellsOf(address).byteLength;
}

export function peek(address: number): number {
  return cellsOf(address)[indexOf(address)] as number;
}

export function poke(address: number, value: number): void {
  cellsOf(address)[indexOf(address)] = value;
}

/** As poke(), and returns 0 for success. */
export function writeOut(address: number, value: number): number {
  poke(address, value);
  return 0;
}

export function bytesAt(address: number, size: number): Uint8Array {
  const cells = cellsOf(address);
  return new Uint8Array(cells.buffer, cells.byteOffset + (address & OFFSET), size);
}

export function atomicLoad(address: number): number {
  return seam.load(cellsOf(address), indexOf(address));
}

export function atomicStore(address: number, value: number): void {
  seam.store(cellsOf(address), indexOf(address), value);
}

/** Sets bits, and returns the cell as it was. */
export function atomicOr(address: number, bits: number): number {
  return seam.or(cellsOf(address), indexOf(address), bits);
}

export function compareAndSet(address: number, expected: number, value: number): boolean {
  return seam.compareExchange(cellsOf(address), indexOf(address), expected, value) === expected;
}
