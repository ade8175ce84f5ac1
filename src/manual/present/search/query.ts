import { distance } from 'fastest-levenshtein';
import MiniSearch, { type AsPlainObject, type Options } from 'minisearch';
import type { Hit } from './documents.js';
import { synonymsOf } from './synonyms.js';
import { pairsOf, termsOf, type Word, wordsOf } from './words.js';

/** Plain JSON. */
export interface SearchData {
  hits: Hit[];
  exact: [string, number][];
  /** MiniSearch's index, with each term's entry left as JSON text until a question needs it. */
  frame: Omit<AsPlainObject, 'index'>;
  entries: [string, string][];
}

const WEIGHTS = { name: 0.7, synonym: 0.6, parts: 0.8, guess: 0.7, pair: 0.3, specialCase: 0.8 };
const TYPE_WEIGHTS = { behavior: 1, page: 0.8, term: 0.8 };
/** Most questions are about the standard. One about an extension names it, which outweighs this. */
const EXTENSION_WEIGHT = 0.75;

const prominenceOf = (hit: Hit | undefined): number =>
  TYPE_WEIGHTS[hit?.type ?? 'page'] * (hit?.kind === 'extension' ? EXTENSION_WEIGHT : 1);
const LEADERS = 20;
const MOST_WORDS = 32;
const MOST_GUESSES = 12;
const LONGEST_GUESSED = 100;

// One field, in which a term repeats by the weight of where it stood. With a field for each place,
// a common word would count as rare in the short ones.
export const INDEX_OPTIONS: Options = {
  fields: ['terms'],
  tokenize: (terms) => terms.split(' '),
  processTerm: (term) => term,
  searchOptions: { bm25: { k: 5, b: 0.4, d: 0 } },
};

export const exactKey = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\(\d?\)/, '')
    .replace(/[\s_-]+/g, ' ')
    .trim();

/** One way to take a word of the question. */
interface Reading {
  terms: string[];
  weight: number;
}

/** What an unknown word may be the start of, or a slip for. */
function guesses({ term, written }: Word, known: string[]): string[] {
  if (term.length > LONGEST_GUESSED) return [];
  const started = known.filter((other) => other.startsWith(term)).sort((a, b) => a.length - b.length);
  const allowed = written.length < 4 ? 0 : written.length < 6 ? 1 : 2;
  const swapped = [...term].map(
    (letter, at) => term.slice(0, at) + term.charAt(at + 1) + letter + term.slice(at + 2),
  );
  const near = known
    .filter((other) => Math.abs(other.length - term.length) <= allowed && other[0] === term[0])
    .map((other) => ({ other, edits: swapped.includes(other) ? 1 : distance(term, other) }));
  const fewest = Math.min(allowed, ...near.map(({ edits }) => edits));
  const slips = near.filter(({ edits }) => edits === fewest).map(({ other }) => other);
  return [...slips, ...started].slice(0, MOST_GUESSES);
}

function readingsOf(word: Word, entries: Map<string, string>): Reading[] {
  const { term, parts } = word;
  // A whole name from C says more than any one word, so its parts count beside it.
  if (term.includes('_') && entries.has(term)) return [{ terms: [term, ...parts], weight: WEIGHTS.name }];
  const synonyms = synonymsOf(term);
  const known = entries.has(term) || synonyms.length > 0;
  return [
    { terms: [term], weight: 1 },
    { terms: parts, weight: WEIGHTS.parts / parts.length },
    ...synonyms.map((other) => ({ terms: [other], weight: WEIGHTS.synonym })),
    ...(known ? [] : guesses(word, [...entries.keys()])).map((other) => ({
      terms: [other],
      weight: WEIGHTS.guess,
    })),
  ];
}

type Scores = Map<number, number>;

function combine(all: Scores[], merge: (a: number, b: number) => number): Scores {
  const total: Scores = new Map();
  for (const scores of all) for (const [id, score] of scores) total.set(id, merge(total.get(id) ?? 0, score));
  return total;
}

const sum = (all: Scores[]): Scores => combine(all, (a, b) => a + b);

type Ranked = { id: number; score: number };

const bestFirst = (a: Ranked, b: Ranked): number => b.score - a.score || a.id - b.id;

/** An id that only adds words to another's names a special case of it, which yields unless asked for. */
function generalFirst(leaders: Ranked[], hits: Hit[], asked: string[]): Ranked[] {
  const names = leaders.map(({ id }) =>
    hits[id]?.type === 'behavior' ? [...new Set(termsOf(hits[id].id))] : [],
  );
  const narrows = (name: string[], general: string[]): boolean =>
    general.length > 2 &&
    general.length < name.length &&
    general.every((term) => name.includes(term)) &&
    name.every((term) => general.includes(term) || !asked.includes(term));
  return leaders
    .map(({ id, score }, place) => {
      const special = names.some((general) => narrows(names[place] ?? [], general));
      return { id, score: special ? score * WEIGHTS.specialCase : score };
    })
    .sort(bestFirst);
}

/** The search gives every match, best first. */
export function openSearch(data: SearchData): (query: string) => Hit[] {
  const { hits, exact, frame } = data;
  const entries = new Map(data.entries);

  return (query) => {
    const words = wordsOf(query).slice(0, MOST_WORDS);
    const distinct = new Map(words.map((word) => [word.term, word]));
    const readings = [...distinct.values()].map((word) => readingsOf(word, entries));
    // `timed wait` may be `timedwait`.
    const joined = words
      .slice(1)
      .flatMap(({ written }, at) => wordsOf(words[at]?.written + written)[0]?.term ?? []);
    const phrases: Reading = { terms: [...pairsOf(words), ...joined], weight: WEIGHTS.pair };
    // Loading every term would take longer than all the rest of a lookup.
    const needed = [...new Set([phrases, ...readings.flat()].flatMap(({ terms }) => terms))];
    const index = MiniSearch.loadJS(
      { ...frame, index: needed.map((term) => [term, JSON.parse(entries.get(term) ?? '{}')]) },
      INDEX_OPTIONS,
    );
    const scoresOf = ({ terms, weight }: Reading): Scores =>
      sum(terms.map((term) => new Map(index.search(term).map(({ id, score }) => [id, weight * score]))));

    // A word scores by its best reading, so that one with many synonyms still counts once.
    const perWord = readings.map((ways) => combine(ways.map(scoresOf), Math.max));
    const ranked = [...sum([...perWord, scoresOf(phrases)])]
      .map(([id, score]) => {
        const matched = perWord.filter((scores) => scores.has(id)).length;
        return { id, score: score * Math.sqrt(matched) * prominenceOf(hits[id]) };
      })
      .sort(bestFirst);
    ranked.unshift(...generalFirst(ranked.splice(0, LEADERS), hits, needed));
    const key = exactKey(query);
    const named = exact
      .filter(([name]) => [key, `pthread ${key}`, `${key}s`].includes(name))
      .map(([, id]) => id);
    return [...new Set([...named, ...ranked.map(({ id }) => id)])].flatMap((id) => hits[id] ?? []);
  };
}
