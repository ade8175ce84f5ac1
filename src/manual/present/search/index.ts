// One index and one ranking, for the site and the terminal. Pure, so that a browser can use it.
import MiniSearch from 'minisearch';
import type { Manual } from '../../model.js';
import { type Document, documentsOf, type Field } from './documents.js';
import { exactKey, INDEX_OPTIONS, type SearchData } from './query.js';
import { pairsOf, termsOf, wordsOf } from './words.js';

export type { Hit } from './documents.js';
export { openSearch, type SearchData } from './query.js';

const FIELD_WEIGHTS: Record<Field, number> = {
  name: 5,
  keywords: 4,
  text: 3,
  functions: 2,
  results: 3,
  context: 1,
};

function weightedTerms({ fields }: Document): string {
  const terms = Object.entries(fields).flatMap(([field, text]) => {
    const weight = FIELD_WEIGHTS[field as Field];
    // Saying a word again, or listing many related functions, adds nothing.
    return [...new Set(termsOf(text))].map((term) => `${term} `.repeat(weight));
  });
  const phrases = [fields.name, fields.keywords, fields.results].join(',').split(',');
  const pairs = phrases.flatMap((phrase) => pairsOf(wordsOf(phrase))).map((pair) => `${pair} `.repeat(4));
  return [...terms, ...pairs].join('').trimEnd();
}

export function buildSearchIndex(manual: Manual): SearchData {
  const documents = documentsOf(manual);
  const index = new MiniSearch(INDEX_OPTIONS);
  index.addAll(documents.map((document, id) => ({ id, terms: weightedTerms(document) })));
  const { index: entries, ...frame } = index.toJSON();
  return {
    hits: documents.map(({ hit }) => hit),
    exact: documents.flatMap(({ exact }, id) => exact.map((name): [string, number] => [exactKey(name), id])),
    frame,
    entries: entries.map(([term, entry]) => [term, JSON.stringify(entry)]),
  };
}
