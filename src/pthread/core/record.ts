// Named fields over shared memory, so that code under the kernel lock reads `thread.state`.

/** A view of one record. Its fields are plain loads and stores; `cells` starts with its words, in order. */
export type View<Field extends string, List extends string> = Record<Field, number> &
  Readonly<Record<List | 'cells', Int32Array>>;

export interface Layout<T, Word extends string = never> {
  bytes: number;
  /** Where a word is in `cells`. */
  cellOf(word: Word): number;
  view(buffer: SharedArrayBuffer, offset: number): T;
}

type Storage = Record<'cells' | 'reals', Int32Array | Float64Array>;

export function layout<Word extends string, Real extends string = never, List extends string = never>(
  words: readonly Word[],
  reals: readonly Real[] = [],
  lists = {} as Record<List, number>,
): Layout<View<Word | Real, List>, Word> {
  const lengths = Object.entries<number>(lists);
  const cellCount = lengths.reduce((sum, [, length]) => sum + length, words.length);
  const realsOffset = Math.ceil(cellCount / 2) * 8;

  class Fields {
    readonly cells: Int32Array;
    readonly reals: Float64Array;

    constructor(buffer: SharedArrayBuffer, offset: number) {
      this.cells = new Int32Array(buffer, offset, cellCount);
      this.reals = new Float64Array(buffer, offset + realsOffset, reals.length);
      let start = words.length;
      for (const [name, length] of lengths) {
        Object.assign(this, { [name]: this.cells.subarray(start, start + length) });
        start += length;
      }
    }
  }

  for (const [index, name] of words.entries()) {
    Object.defineProperty(Fields.prototype, name, {
      get(this: Storage) {
        return this.cells[index];
      },
      set(this: Storage, value: number) {
        this.cells[index] = value;
      },
    });
  }
  for (const [index, name] of reals.entries()) {
    Object.defineProperty(Fields.prototype, name, {
      get(this: Storage) {
        return this.reals[index];
      },
      set(this: Storage, value: number) {
        this.reals[index] = value;
      },
    });
  }

  return {
    bytes: realsOffset + reals.length * 8,
    cellOf: (word) => words.indexOf(word),
    view: (buffer, offset) => new Fields(buffer, offset) as unknown as View<Word | Real, List>,
  };
}

/** An array of records, after a count of the slots that were ever used. Scans stop at that count. */
export class Table<T> {
  /** The offset of the first byte after the table. */
  readonly end: number;
  readonly #used: Int32Array;
  readonly #views: T[] = [];

  constructor(
    private readonly type: Layout<T>,
    private readonly capacity: number,
    private readonly buffer: SharedArrayBuffer,
    private readonly offset: number,
  ) {
    this.#used = new Int32Array(buffer, offset, 1);
    this.end = offset + 8 + capacity * type.bytes;
  }

  all(): readonly T[] {
    const views = this.#views;
    while (views.length < (this.#used[0] as number)) {
      views.push(this.type.view(this.buffer, this.offset + 8 + views.length * this.type.bytes));
    }
    return views;
  }

  /** Makes it as it was in a fresh buffer. */
  clear(): void {
    new Uint8Array(this.buffer, this.offset, 8 + this.all().length * this.type.bytes).fill(0);
  }

  /** A slot for a new record. The first `history` records are not reused while a fresh slot remains. */
  allocate(isFree: (record: T) => boolean, history = 0): T | undefined {
    const used = this.all();
    const free = used.length < history ? undefined : used.find(isFree);
    if (free || used.length === this.capacity) return free;
    this.#used[0] = used.length + 1;
    return this.all().at(-1);
  }
}
