// What search learns from the example questions: which words people use for a behavior, and how often it is their answer.
import { withCounterparts } from './synonyms.js';
import { type PackedIndex, packEntries, type Scores, scoresOf } from './terms.js';
import { pairsOf, termsIn, wordsOf } from './words.js';

/** Its documents are the hits. */
export interface Examples extends PackedIndex {
  /** For each hit, how many examples it answers. */
  counts: number[];
}

/** What an example counts for each further behavior that it names. */
const LATER_ANSWER = 0.7;
/** A word counts half at this many uses. A behavior with many examples needs more, since it has most words by chance. */
const HALF_AT = { uses: 0.6, perExample: 0.04 };
const WEIGHTS = { word: 2, pair: 1, count: 0.45 };
/** Makes the index's whole numbers fine enough. */
const SCALE = 2;

const isPair = (term: string): boolean => term.includes('+');

function featuresOf(text: string): string[] {
  const words = wordsOf(withCounterparts(text));
  return [...new Set([...termsIn(words), ...pairsOf(words)])];
}

/** `answers` are places among the hits, the best first. */
export function learnFrom(examples: { text: string; answers: number[] }[], hitCount: number): Examples {
  const counts: number[] = Array(hitCount).fill(0);
  const terms = new Map<string, { seen: number; uses: Map<number, number> }>();
  for (const { text, answers } of examples) {
    for (const [place, hit] of answers.entries()) counts[hit] = (counts[hit] ?? 0) + LATER_ANSWER ** place;
    for (const term of featuresOf(text)) {
      const { seen, uses } = terms.get(term) ?? { seen: 0, uses: new Map<number, number>() };
      for (const [place, hit] of answers.entries())
        uses.set(hit, (uses.get(hit) ?? 0) + LATER_ANSWER ** place);
      terms.set(term, { seen: seen + 1, uses });
    }
  }
  // Three pairs in four occur once, and would double the index.
  const kept = [...terms].filter(([term, { seen }]) => seen > 1 || !isPair(term));
  const entries = kept.map(([term, { uses }]): [string, [number, number][]] => {
    const worth = SCALE * Math.log(hitCount / uses.size);
    const strength = (hit: number, times: number): number =>
      times / (times + HALF_AT.uses + HALF_AT.perExample * (counts[hit] ?? 0));
    return [term, [...uses].map(([hit, times]) => [hit, worth * strength(hit, times)])];
  });
  return {
    documentCount: hitCount,
    entries: packEntries(entries),
    counts: counts.map((count) => Number(count.toFixed(1))),
  };
}

export interface Resemblance {
  /** Adds to the logarithm of the odds that the hit is the answer. */
  evidence(hit: number): number;
  sharesWords(hit: number): boolean;
}

export function resemblanceTo(text: string, examples: Examples, mostTerms: number): Resemblance {
  const features = featuresOf(text);
  const words = features.filter((term) => !isPair(term)).slice(0, mostTerms);
  const pairs = features.filter(isPair).slice(0, mostTerms);
  const sum = (terms: string[]): Scores => scoresOf([{ terms, weight: 1 / SCALE }], examples);
  const [byWords, byPairs] = [sum(words), sum(pairs)];
  const damping = Math.sqrt(words.length || 1);
  return {
    evidence: (hit) =>
      (WEIGHTS.word * (byWords[hit] ?? 0) + WEIGHTS.pair * (byPairs[hit] ?? 0)) / damping +
      WEIGHTS.count * Math.log1p(examples.counts[hit] ?? 0),
    sharesWords: (hit) => byWords[hit] !== 0,
  };
}
