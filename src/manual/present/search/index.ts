// One index and one ranking, for the site and the terminal. Pure, so that a browser can use it.
import MiniSearch from 'minisearch';
import type { Manual, Question } from '../../model.js';
import { MESSAGES, readMessages } from '../../read/messages.js';
import { type Document, documentsOf, type Field } from './documents.js';
import { learnFrom } from './examples.js';
import { introductionsOf } from './introductions.js';
import { type Passage, passagesOf, type Subject } from './passages.js';
import { nameErrors, symbolsOf, withoutNoise } from './pasted.js';
import { settingsOf, topicsOf } from './prominence.js';
import { exactKey, type SearchData } from './query.js';
import { type PackedIndex, packEntries } from './terms.js';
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
const PASSAGE_WEIGHTS = { label: 1, focus: 2, text: 1, context: 1 };
/** A message is recognized whole, and its words apart say less than other prose. */
const MESSAGE_STRENGTH = 0.8;
const PAIR_WEIGHTS = { own: 4, passage: 3 };

// Saying a word again, or listing many related functions, adds nothing.
const repeated = (terms: string[], weight: number): string =>
  [...new Set(terms)].map((term) => `${term} `.repeat(weight)).join('');

const pairsIn = (phrases: string): string[] =>
  phrases.split(/[,;]|\. /).flatMap((phrase) => pairsOf(wordsOf(phrase)));

function ownTerms({ fields }: Document): string {
  const terms = Object.entries(fields).map(([field, text]) =>
    repeated(termsOf(text), FIELD_WEIGHTS[field as Field]),
  );
  const pairs = pairsIn([fields.name, fields.keywords, fields.results].join(','));
  return terms.join('') + repeated(pairs, PAIR_WEIGHTS.own);
}

function passageTerms({ text, context }: Passage, { label, focus = '' }: Partial<Subject>): string {
  const terms = Object.entries({ label: label ?? '', focus, text, context }).map(([part, words]) =>
    repeated(termsOf(words), PASSAGE_WEIGHTS[part as keyof typeof PASSAGE_WEIGHTS]),
  );
  return terms.join('') + (label ? repeated(pairsIn(focus), PAIR_WEIGHTS.passage) : '');
}

function pack(documents: string[]): PackedIndex {
  // One field, in which a term repeats by the weight of where it stood. With a field for each place,
  // a common word would count as rare in the short ones.
  const index = new MiniSearch({
    fields: ['terms'],
    tokenize: (terms) => terms.split(' '),
    processTerm: (term) => term,
    searchOptions: { bm25: { k: 5, b: 0.4, d: 0 } },
  });
  index.addAll(documents.map((terms, id) => ({ id, terms: terms.trimEnd() })));
  const terms = [...new Set(documents.join('').split(' '))].filter(Boolean);
  const entries = packEntries(
    terms.map((term) => [term, index.search(term).map(({ id, score }) => [id, score])]),
  );
  return { documentCount: documents.length, entries };
}

/** A behavior that no question names, as on a user's page, would lose to every other, so its statement stands in. */
function questionsOf({ questions, behaviors }: Manual): Question[] {
  const named = new Set(questions.flatMap(({ ids }) => ids));
  const others = behaviors.filter(({ id }) => !named.has(id));
  return [
    ...questions,
    ...others.map(({ id, text, keywords }) => ({ text: [text, ...keywords].join(', '), ids: [id] })),
  ];
}

export function buildSearchIndex(manual: Manual): SearchData {
  const documents = documentsOf(manual);
  const places = new Map(documents.map(({ hit }, place) => [`${hit.type} ${hit.id}`, place]));
  const placeOf = (type: string, id: string): number => places.get(`${type} ${id}`) ?? -1;
  const passages = passagesOf(manual);
  // A passage is indexed once for each behavior that it explains, since its focus differs.
  const uses = passages.flatMap((passage, at) => {
    const subjects: Partial<Subject>[] =
      passage.subjects.length > 0 ? passage.subjects : [{ focus: passage.text }];
    return subjects.map((subject) => ({
      hit: subject.id ? placeOf('behavior', subject.id) : placeOf('page', passage.page),
      at,
      subject,
      terms: passageTerms(passage, subject),
    }));
  });

  const entries = readMessages(manual.pages);
  const errors = entries.flatMap(({ number, texts: [name = '', ...texts] }) =>
    number === undefined ? [] : { name, number, texts },
  );
  return {
    hits: documents.map(({ hit }) => hit),
    exact: documents.flatMap(({ exact }, id) => exact.map((name): [string, number] => [exactKey(name), id])),
    introductions: introductionsOf(manual).map(([subject, hits]) => [
      subject,
      hits.map((hit) => placeOf(...hit)).filter((place) => place >= 0),
    ]),
    links: documents.map(
      (_, place) => uses.filter(({ hit, subject }) => hit === place && subject.label).length,
    ),
    topics: documents.map(({ hit }) => topicsOf(hit.id)),
    passages: passages.map(({ text }) => text),
    uses: uses.map(({ hit, at, subject: { strength = 1 } }) => [
      hit,
      at,
      Number((strength * (passages[at]?.page === MESSAGES ? MESSAGE_STRENGTH : 1)).toFixed(2)),
    ]),
    settings: passages.map(({ text, context }) => settingsOf(`${context} ${text}`)[0] ?? ''),
    errors,
    messages: entries.map(({ item, texts, causes }) => ({
      forms: texts.map((text) => nameErrors(text, errors).split('…').map(symbolsOf)),
      causes: causes.map((id) => placeOf('behavior', id)),
      passage: passages.findIndex(({ node }) => node === item),
    })),
    examples: learnFrom(
      questionsOf(manual).map(({ text, ids }) => ({
        text: withoutNoise(nameErrors(text, errors)),
        answers: ids.map((id) => placeOf('behavior', id)).filter((place) => place >= 0),
      })),
      documents.length,
    ),
    ...pack([...documents.map(ownTerms), ...uses.map(({ terms }) => terms)]),
  };
}
