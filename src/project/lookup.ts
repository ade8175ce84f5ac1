// What a lookup reads: the snapshot if it is fresh, or else the pages themselves.
import { InputError } from '../support/errors.js';
import type { Additions } from './read.js';
import { freshStamp, type Lookup, readPart } from './snapshot.js';

function warnOf(problems: number): void {
  if (problems > 0) console.error('pthread-spec: the manual has problems; `pthread-spec check` lists them');
}

export async function openLookup({ content, scenarios, results }: Additions): Promise<Lookup> {
  const stamp = content || scenarios || results ? undefined : freshStamp();
  if (stamp) {
    warnOf(stamp.problems);
    return readPart;
  }
  const { readParts } = await import('./snapshot-writer.js');
  const { parts, problems } = await readParts({ content, scenarios, results });
  if (problems.length > 0 && (content || scenarios || results)) throw new InputError(problems);
  warnOf(problems.length);
  return (name) => parts[name];
}
