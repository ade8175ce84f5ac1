// A scenario's static objects, on the reference's heap.
import * as library from '../../pthread/index.js';
import type { ObjectDeclaration } from '../../scenario/types.js';
import { type Board, Cell, seatCount } from './board.js';

/** For each seat. */
export const SCRATCH_BYTES = 64;

export function sizeOfObject({ type, length }: ObjectDeclaration): number {
  const size = (library.sizeof as Record<string, number>)[type.endsWith('*') ? 'void *' : type];
  if (size === undefined) throw new Error(`the reference has no type ${type}`);
  return size * (length ?? 1);
}

/** From one seat's copy of a local object to the next. */
export const strideOf = (object: ObjectDeclaration): number => Math.ceil(sizeOfObject(object) / 8) * 8;

export function resetObject(object: ObjectDeclaration, address: number): void {
  library.memset(address, 0, sizeOfObject(object));
  if (typeof object.initial === 'number') library.store(address, object.initial);
  else if (object.initial) library.initialize(address, Reflect.get(library, object.initial));
}

export function allocateObjects(board: Board): void {
  const seats = seatCount(board.data.scenario);
  board.set(Cell.SCRATCH_ADDRESS, library.malloc(seats * SCRATCH_BYTES));
  for (const [index, object] of board.data.scenario.objects.entries()) {
    const size = object.local ? strideOf(object) * seats : sizeOfObject(object);
    const address = (object.shared ? library.mallocShared : library.malloc)(size);
    if (address === 0) throw new Error(`the reference has no room for ${object.name}`);
    if (!object.local) resetObject(object, address);
    board.set(board.objectCell(index), address);
  }
}
