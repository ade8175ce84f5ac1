// The table of figures, printed row by row as they are measured.
import { attempt, median, type Target } from './measure.js';

export interface Row {
  what: string;
  ours: number[];
  beside: string;
  theirs: number[];
  unit: string;
  target?: Target;
  /** The ratio is of our time to theirs, round by round; with this, of theirs to ours. */
  inverse?: boolean;
}

/** Prints its rows, and may add sentences to follow the table. */
export type Group = (notes: string[]) => Promise<void>;

const figure = (value: number): string =>
  value >= 100 ? Math.round(value).toString() : value.toPrecision(3);
const printCells = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

function comparison({ ours, theirs, target, inverse }: Row): [ratio: string, verdict: string] {
  if (ours.length === 0 || theirs.length === 0)
    return ['none', target ? `${target.text}: NOT MEASURED` : 'none'];
  const [above, below] = inverse ? [theirs, ours] : [ours, theirs];
  const ratios = above.map((value, round) => value / (below[round] ?? Number.NaN));
  const spread =
    ratios.length > 1 ? ` (${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))})` : '';
  return [
    `${figure(median(ratios))}${spread}${inverse ? ' times as fast' : ''}`,
    target ? `${target.text}: ${target.isMet(median(ratios)) ? 'met' : 'MISSED'}` : 'none',
  ];
}

export function printRow(row: Row): void {
  const time = (samples: number[]): string =>
    samples.length > 0 ? `${figure(median(samples))} ${row.unit}` : 'FAILED';
  printCells([row.what, time(row.ours), row.beside, time(row.theirs), ...comparison(row)]);
}

export async function printTable(groups: [name: string, group: Group][]): Promise<void> {
  const head = ['What', 'Ours', 'Beside', 'Theirs', 'Ratio (lowest to highest)', 'Target'];
  printCells(head);
  printCells(head.map(() => '---'));
  const notes: string[] = [];
  for (const [name, group] of groups) await attempt(name, () => group(notes));
  console.log(`\n${notes.join('\n')}`);
}
