// Which thread has the turn, and the counter by which it passes where nothing else passes it.
import type { Context } from './context.js';
import type { Thread } from './thread.js';

export class Turn {
  /** Who had it before. */
  giver?: Thread;
  /** The thread that the holder's last statement started, which needs no word to go on. */
  newborn?: Thread;
  /** Where in its lines the holder gives it up, if not at their end: before a call that may not return. */
  givenAt?: number;
  private count = 0;

  constructor(
    private readonly context: Context,
    public holder: Thread,
  ) {}

  goesTo(thread: Thread): void {
    if (thread !== this.holder) this.giver = this.holder;
    [this.holder, this.givenAt, this.newborn] = [thread, undefined, undefined];
  }

  /** Adds statements where the turn is now. */
  insert(lines: string[]): void {
    this.holder.lines.splice(this.givenAt ?? this.holder.lines.length, 0, ...lines);
    if (this.givenAt !== undefined) this.givenAt += lines.length;
  }

  /** The holder sets the counter, and the thread waits for that. */
  signal(thread: Thread): void {
    const counter = this.context.variable('turn');
    this.insert([`${counter} = ${++this.count};`]);
    thread.waitFor(counter, this.count);
  }
}

/** Handing the turn over and waiting to get it back is one statement, and so is waiting for it and a moment more. */
export const joinWaits = (lines: string[]): string[] =>
  lines.length === 0
    ? []
    : lines
        .join('\n')
        .replace(/^(\*?turn = \d+);\nwhile \((\*?turn < \d+)\)/gm, 'for ($1; $2;)')
        .replace(
          /^while \((\*?turn < \d+)\) usleep\(\d+\);\nfor \(int (\w+) = 0; \w+ < (\d+); \w+\+\+\)(?= usleep)/gm,
          'for (int $2 = 0; $1 || $2++ < $3;)',
        )
        .split('\n');
