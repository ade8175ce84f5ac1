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
const HALF_AT = { uses: 0.5, perExample: 0.015 };
const WEIGHTS = { word: 3.5, pair: 1.8, count: 0.85 };
/** Fewer examples than this say little of how often a behavior is the answer. */
const FEW_EXAMPLES = 10;
/** Most pairs are rarer, and would double the index. */
const RAREST_PAIR = 3;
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
  const answersWith = new Map<string, number[][]>();
  for (const { text, answers } of examples) {
    for (const [place, hit] of answers.entries()) counts[hit] = (counts[hit] ?? 0) + LATER_ANSWER ** place;
    for (const term of featuresOf(text)) {
      const seen = answersWith.get(term);
      if (seen) seen.push(answers);
      else answersWith.set(term, [answers]);
    }
  }
  const kept = [...answersWith].filter(([term, seen]) => seen.length >= RAREST_PAIR || !isPair(term));
  const entries = kept.map(([term, seen]): [string, [number, number][]] => {
    const uses = new Map<number, number>();
    for (const answers of seen)
      for (let place = 0; place < answers.length; place++) {
        const hit = answers[place] ?? 0;
        uses.set(hit, (uses.get(hit) ?? 0) + LATER_ANSWER ** place);
      }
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
      WEIGHTS.count * Math.log1p((examples.counts[hit] ?? 0) / FEW_EXAMPLES),
    sharesWords: (hit) => byWords[hit] !== 0,
  };
}
