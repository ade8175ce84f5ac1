import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFolder } from '../support/output-folder.js';
import { emitC } from '../targets/c/emit.js';
import type { Comparison, Disagreement } from './compare.js';

const counts = (map: Map<string, number>): string =>
  [...map]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, count]) => `${name} ${count}`)
    .join(', ') || 'none';

function describe({ surprise, byReference, count }: Disagreement, library: string): string {
  const { lane, call, outcome, expected } = surprise;
  const versus = byReference
    ? `${outcome} on the reference, where ${expected} was foreseen`
    : `${outcome} on ${library}, ${expected} on the reference`;
  return `${lane}: ${call}: ${versus} (in ${count} of the sequences)`;
}

/** Prints the comparison. The C programs go into the folder `out`, if there is one. */
export async function report(
  { calls, outcomes, documented, disagreements }: Comparison,
  library: string,
  { runs, seed, out }: { runs: number; seed: number; out?: string },
): Promise<void> {
  for (const found of disagreements) {
    console.log(`DISAGREEMENT ${describe(found, library)}\n`);
    if (!out) console.log(emitC(found.test).program);
  }
  if (out && disagreements.length > 0) {
    await writeFolder(out, (staging) => {
      for (const [index, { test }] of disagreements.entries())
        writeFileSync(join(staging, `${index + 1}.c`), emitC(test).program);
    });
    console.log(`The programs are in ${out}, numbered in this order.`);
  }
  console.log(`${library}, seed ${seed}: ${runs} sequences, ${calls} calls`);
  console.log(`Paths taken on the reference: ${counts(outcomes)}`);
  console.log(`Documented differences: ${counts(documented)}`);
  console.log(`Other disagreements: ${disagreements.length}`);
}
