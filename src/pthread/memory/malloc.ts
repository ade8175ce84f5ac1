// A first-fit allocator, for each heap and for the shared mappings, under the kernel lock.
//
// Arena:  TOP (the end of the last block), FREE_LIST, then blocks.
// Block:  SIZE (with this header), LINK (IN_USE, or the next free block), REQUESTED, then the bytes.
// Invariant: the free list is in address order, and no two free blocks touch.
// All of it lives in the memory that it manages, so a fork copies it.

import { BYTE_COUNT, define, INT, orNull } from '../core/arguments.js';
import { bytesAt, isMapped, isShared, peek, poke, SHARED_BASE } from '../core/cells.js';
import { ENOMEM } from '../core/constants.js';
import { local, process } from '../core/context.js';
import { enter } from '../core/entry.js';
import { inKernel } from '../core/kernel.js';

const TOP = 0;
const FREE_LIST = 4;
const SIZE = 0;
const LINK = 4;
const REQUESTED = 8;
const HEADER = 16;
const IN_USE = -0x600d;

export const ALIGNMENT = 16;
export const SHARED_ARENA = SHARED_BASE;

/** The end of the part of an arena that was ever handed out. */
export function topOf(arena: number): number {
  return peek(arena + TOP) || arena + HEADER;
}

function takeFreeBlock(arena: number, size: number): number {
  for (let link = arena + FREE_LIST; peek(link) !== 0; link = peek(link) + LINK) {
    const block = peek(link);
    const spare = peek(block + SIZE) - size;
    if (spare < 0) continue;
    if (spare === 0) poke(link, peek(block + LINK));
    else poke(block + SIZE, spare);
    return block + spare;
  }
  return 0;
}

/** Zeroed memory, or 0. It counts against no limit. */
export function allocate(arena: number, requested: number): number {
  const size = HEADER + Math.ceil(Math.max(requested, 1) / ALIGNMENT) * ALIGNMENT;
  let block = takeFreeBlock(arena, size);
  if (block === 0) {
    block = topOf(arena);
    if (!isMapped(block, size)) return 0;
    poke(arena + TOP, block + size);
  }
  bytesAt(block, size).fill(0);
  poke(block + SIZE, size);
  poke(block + LINK, IN_USE);
  poke(block + REQUESTED, requested);
  return block + HEADER;
}

function mergeWithNext(block: number): void {
  const next = peek(block + LINK);
  if (block + peek(block + SIZE) !== next) return;
  poke(block + SIZE, peek(block + SIZE) + peek(next + SIZE));
  poke(block + LINK, peek(next + LINK));
}

function release(arena: number, block: number): void {
  let link = arena + FREE_LIST;
  while (peek(link) !== 0 && peek(link) < block) link = peek(link) + LINK;
  // An object that is used after free() is then reported as not initialized.
  bytesAt(block + HEADER, peek(block + SIZE) - HEADER).fill(0);
  poke(block + LINK, peek(link));
  poke(link, block);
  mergeWithNext(block);
  if (link !== arena + FREE_LIST) mergeWithNext(link - LINK);
}

function allocateOrFail(attempt: () => number): number {
  enter();
  const address = inKernel(attempt);
  if (address === 0) local.errno = ENOMEM;
  return address;
}

/** Zeroed memory that a forked child gets a copy of, or NULL. */
export const malloc = define('malloc', { size: BYTE_COUNT }, (size: number): number => {
  return allocateOrFail(() => {
    const address = process.heapUsed + size > process.heapBytes ? 0 : allocate(process.heapBase, size);
    if (address !== 0) process.heapUsed += size;
    return address;
  });
});

/** Zeroed memory that all processes of the program share, as from mmap() with MAP_SHARED, or NULL. */
export const mallocShared = define('mallocShared', { size: BYTE_COUNT }, (size: number): number =>
  allocateOrFail(() => allocate(SHARED_ARENA, size)),
);

/** Frees memory from malloc(), or from mallocShared() for every process. */
export const free = define('free', { address: orNull(INT) }, (address: number): void => {
  enter();
  if (address === 0) return;
  inKernel(() => {
    const block = address - HEADER;
    if (address % ALIGNMENT !== 0 || !isMapped(block, HEADER) || peek(block + LINK) !== IN_USE) {
      throw new RangeError(`free(), address: ${address} is not allocated`);
    }
    if (!isShared(block)) process.heapUsed -= peek(block + REQUESTED);
    release(isShared(block) ? SHARED_ARENA : process.heapBase, block);
  });
});
