import { distance } from 'fastest-levenshtein';

const wordsOf = (name: string): string[] => name.split(/[-_\s]+/).filter(Boolean);

/** The candidates that `typed` may have meant, likeliest first: near spellings, or the same words. */
export function suggest(typed: string, candidates: Iterable<string>, most = 3): string[] {
  const wanted = typed.toLowerCase().slice(0, 200);
  const words = wordsOf(wanted);
  const near: { candidate: string; cost: number }[] = [];
  for (const candidate of candidates) {
    const name = candidate.toLowerCase();
    const edits = distance(wanted, name);
    const parts = wordsOf(name);
    const shared = words.filter((word) => parts.some((part) => part.startsWith(word))).length;
    if (edits <= Math.max(2, wanted.length / 5)) near.push({ candidate, cost: edits });
    else if (shared > 0 && shared >= words.length * 0.75) {
      near.push({ candidate, cost: 3 + 3 * (words.length - shared) + edits / 100 });
    }
  }
  return near
    .sort((a, b) => a.cost - b.cost)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** The end of a message about an unknown name; empty if nothing is near. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  const [best] = suggest(typed, candidates, 1);
  return best ? `; did you mean ${best}?` : '';
}
