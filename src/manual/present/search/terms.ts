// The index of terms, and the ways in which a word of a question can be found in it.
import { distance } from 'fastest-levenshtein';
import { synonymsOf } from './synonyms.js';
import { termsOf, type Word } from './words.js';

/** Scored when it is built, and left as text until a question needs a term: a lookup has time for no more. */
export interface PackedIndex {
  documentCount: number;
  /** A line for each term, sorted: the term, a space, and for each document its distance from the last and its score. */
  entries: string;
}

/** Scores are whole numbers of this. */
const SCORE_UNIT = 0.25;

export function packEntries(terms: [term: string, scores: [document: number, score: number][]][]): string {
  const lines = terms.map(([term, scores]) => {
    const found = scores.toSorted(([a], [b]) => a - b);
    const numbers = found.flatMap(([document, score], at) => [
      document - (found[at - 1]?.[0] ?? 0),
      Math.ceil(score / SCORE_UNIT),
    ]);
    return `${term} ${numbers.join()}`;
  });
  return `\n${lines.sort().join('\n')}\n`;
}

const WEIGHTS = { name: 0.7, synonym: 0.6, parts: 0.8, guess: 0.7, vague: 0.6 };
/** Any story has these, whatever it is about. Where it happened says as little, though the word is rare in the manual. */
const VAGUE = new Set(
  [
    'keep one use call work make run still only need way some go see show inside even again more like try each every',
    'program application linux glibc macos freebsd android',
  ].flatMap(termsOf),
);
const MOST_GUESSES = 12;
const LONGEST_GUESSED = 100;

/** One way to take a word of the question. */
export interface Reading {
  terms: string[];
  weight: number;
}

/** What an unknown word may be the start of, or a slip for. */
function guesses({ term, written }: Word, entries: string): string[] {
  if (term.length > LONGEST_GUESSED || /^\d/.test(term)) return [];
  const known = entries.match(new RegExp(`(?<=\\n)${[...term][0]}[^ +]*(?= )`, 'gu')) ?? [];
  const started = known.filter((other) => other.startsWith(term)).sort((a, b) => a.length - b.length);
  const allowed = written.length < 5 ? 0 : written.length < 8 ? 1 : 2;
  const swapped = [...term].map(
    (letter, at) => term.slice(0, at) + term.charAt(at + 1) + letter + term.slice(at + 2),
  );
  const near = known
    .filter((other) => Math.abs(other.length - term.length) <= allowed)
    .map((other) => ({
      other,
      edits: swapped.includes(other) ? Math.min(1, allowed) : distance(term, other),
    }));
  const fewest = Math.min(allowed, ...near.map(({ edits }) => edits));
  const slips = near.filter(({ edits }) => edits === fewest).map(({ other }) => other);
  return [...slips, ...started].slice(0, MOST_GUESSES);
}

export const isIndexed = ({ term }: Word, { entries }: PackedIndex): boolean =>
  lineOf(term, entries) !== undefined;

/** What was pasted has no slips, and is not guessed at. */
export function readingsOf(word: Word, index: PackedIndex, isPasted: boolean): Reading[] {
  const { term, parts } = word;
  const isTerm = isIndexed(word, index);
  // A whole name from C says more than any one word, so its parts count beside it.
  if (term.includes('_') && isTerm) return [{ terms: [term, ...parts], weight: WEIGHTS.name }];
  const synonyms = synonymsOf(term);
  const isKnown = isTerm || synonyms.length > 0;
  return [
    { terms: [term], weight: VAGUE.has(term) ? WEIGHTS.vague : 1 },
    { terms: parts, weight: WEIGHTS.parts / parts.length },
    ...synonyms.map((other) => ({ terms: [other], weight: WEIGHTS.synonym })),
    ...(isKnown || isPasted ? [] : guesses(word, index.entries)).map((other) => ({
      terms: [other],
      weight: WEIGHTS.guess,
    })),
  ];
}

/** By halving, since the lines are sorted: a scan for each term would take most of a lookup's time. */
function lineOf(term: string, entries: string): string | undefined {
  const start = `${term} `;
  for (let low = 0, high = entries.length - 1; low < high; ) {
    const before = entries.lastIndexOf('\n', (low + high) >> 1);
    const after = entries.indexOf('\n', before + 1);
    const line = entries.slice(before + 1, after);
    if (line.startsWith(start)) return line;
    if (line < start) low = after;
    else high = before;
  }
  return undefined;
}

const numbersOf = (term: string, entries: string): number[] =>
  JSON.parse(`[${lineOf(term, entries)?.slice(term.length + 1) ?? ''}]`);

export type Scores = Float32Array;

/** The score of each document, by the best of the readings. */
export function scoresOf(ways: Reading[], { documentCount, entries }: PackedIndex): Scores {
  const best = new Float32Array(documentCount);
  for (const { terms, weight } of ways) {
    const sums = new Float32Array(documentCount);
    for (const term of terms) {
      const numbers = numbersOf(term, entries);
      for (let at = 0, document = 0; at < numbers.length; at += 2) {
        document += numbers[at] ?? 0;
        const sum = (sums[document] ?? 0) + weight * SCORE_UNIT * (numbers[at + 1] ?? 0);
        sums[document] = sum;
        if (sum > (best[document] ?? 0)) best[document] = sum;
      }
    }
  }
  return best;
}
