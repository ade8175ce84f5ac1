import type { Hit } from './documents.js';
import { type Examples, resemblanceTo } from './examples.js';
import { asksHowTo, subjectOf } from './introductions.js';
import {
  type ErrorName,
  type Message,
  nameErrors,
  recognize,
  withoutFrames,
  withoutNoise,
} from './pasted.js';
import { prominence, type Setting, settingsOf, yielding } from './prominence.js';
import { withCounterparts } from './synonyms.js';
import { isIndexed, type PackedIndex, type Reading, readingsOf, type Scores, scoresOf } from './terms.js';
import { isBuildError, pairsOf, wordsOf } from './words.js';

/** Plain JSON. The index has a document for each hit, and then one for each use of a passage. */
export interface SearchData extends PackedIndex {
  hits: Hit[];
  exact: [string, number][];
  introductions: [subject: string, hits: number[]][];
  /** For each hit, how many passages link to it. */
  links: number[];
  /** For each hit, what its id is about. */
  topics: number[];
  passages: string[];
  /** Of each passage. */
  settings: (Setting | '')[];
  uses: [hit: number, passage: number, strength: number][];
  errors: ErrorName[];
  messages: Message[];
  examples: Examples;
}

export const NO_GOOD_MATCH = 'Nothing matches well. These are guesses.';

export const areGuesses = (shown: Hit[]): boolean =>
  shown.length > 0 && shown.slice(0, 3).every(({ isGuess }) => isGuess);

/** One passage often leads to several hits, and is read once. */
export const passageToShow = ({ passage }: Hit, before?: Hit): string | undefined =>
  passage && passage === before?.passage ? 'The same passage.' : passage;

const WEIGHTS = {
  pair: 0.3,
  onlyPair: 1,
  passage: 0.9,
  /** Of a passage about a system or a language that the question does not bring up. */
  otherSetting: 0.7,
  /** Of a word that the behavior and its passage both have, the weaker of the two. */
  echo: 0.3,
  /** What each further cause of a message keeps. */
  laterCause: 0.85,
  bareMessage: 3,
  /** Of a hit that is about what a call does, when the call does not compile or link. */
  notAboutBuild: 0.5,
  /** Beside the examples' evidence: the best match with the manual's words, and what it gains by having all of the question. */
  text: 1.5,
  wholeText: 5,
  /** The page of messages knows a message's causes better than examples that share some of its words. */
  examplesOfMessage: 0.05,
  /** Of undefined use, for someone who asks how a thing is done. */
  wrongWay: 0.9,
};
/** A passage is shown if the hit owes it this share of its score. */
const SHOWN_SHARE = 0.15;
/** A match is good if it has this share of what the question's words could score. */
const GOOD_SHARE = 0.47;
/** A word counts in full toward that if it scores this share of its best. */
const CLEAR_MENTION = 0.5;
/** What a word that the manual lacks would score. */
const UNKNOWN_WORD = 12;
/** Fewer words than this are a lookup more than a description, and the examples count for less. */
const SHORTEST_STORY = 4;
const LEADERS = 20;
const MOST_WORDS = 40;
const LONGEST_QUESTION = 20_000;

export const exactKey = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\(\d?\)/, '')
    .replace(/[\s_-]+/g, ' ')
    .trim();

interface Match {
  /** Its place among the hits. */
  at: number;
  score: number;
  /** The share of the question that it has, by the weight of the words. */
  share: number;
  passage?: number;
}

const bestFirst = (a: Match, b: Match): number => b.score - a.score || a.at - b.at;

/** Each hit is read together with the one of its passages that suits the question best. `buildError` is a place among the words, or -1. */
function matchWords(
  { hits, uses, settings }: SearchData,
  words: Scores[],
  phrases: Scores,
  asked: Setting[],
  buildError: number,
): Match[] {
  // Most documents have none of the words, and need no adding up.
  const hasWord = new Uint8Array(hits.length + uses.length);
  const worth = words.map((scores) => {
    let most = 0;
    for (let document = 0; document < scores.length; document++) {
      const score = scores[document] ?? 0;
      if (score > 0) hasWord[document] = 1;
      if (score > most) most = score;
    }
    return most || UNKNOWN_WORD;
  });
  const total = worth.reduce((a, b) => a + b, 0);
  const all = [...words, phrases];
  const aboutBuild = words[buildError];
  const match = (at: number, document = at, strength = 0): Match => {
    let score = 0;
    let matched = 0;
    let covered = 0;
    for (let word = 0; word < all.length; word++) {
      const own = all[word]?.[at] ?? 0;
      const lent = WEIGHTS.passage * strength * (all[word]?.[document] ?? 0);
      const part = own > lent ? own + WEIGHTS.echo * lent : lent + WEIGHTS.echo * own;
      score += part;
      if (part > 0 && word < words.length) matched++;
      covered += Math.min(worth[word] ?? 0, part / CLEAR_MENTION);
    }
    score *= Math.sqrt(matched);
    const isOffTopic = aboutBuild && !aboutBuild[at] && !aboutBuild[document];
    return isOffTopic
      ? { at, score: score * WEIGHTS.notAboutBuild, share: 0 }
      : { at, score, share: covered / total };
  };
  const alone = hits.map((_, at) => (hasWord[at] ? match(at) : { at, score: 0, share: 0 }));
  const best = [...alone];
  for (let document = hits.length; document < hits.length + uses.length; document++) {
    const use = uses[document - hits.length];
    if (!use || !hasWord[document]) continue;
    const setting = settings[use[1]];
    const suits = !setting || asked.includes(setting);
    const helped = match(use[0], document, use[2] * (suits ? 1 : WEIGHTS.otherSetting));
    if (helped.score <= (best[helped.at]?.score ?? 0)) continue;
    if ((alone[helped.at]?.score ?? 0) < helped.score * (1 - SHOWN_SHARE)) helped.passage = use[1];
    best[helped.at] = helped;
  }
  return best;
}

function rank(data: SearchData, text: string, isPasted: boolean): Match[] {
  const typed = wordsOf(text);
  const words = [...new Map(wordsOf(withCounterparts(text)).map((word) => [word.term, word])).values()].slice(
    0,
    MOST_WORDS,
  );
  const buildError = words.findIndex(isBuildError);
  // A compiler means one name, and none that resembles it.
  const readings = words.map((word) =>
    readingsOf(buildError >= 0 && isIndexed(word, data) ? { ...word, parts: [] } : word, data, isPasted),
  );
  // `timed wait` may be `timedwait`.
  const opening = typed.slice(0, MOST_WORDS);
  const joined = opening
    .slice(1)
    .flatMap(({ written }, at) => wordsOf(opening[at]?.written + written)[0]?.term ?? []);
  const phrases: Reading = {
    terms: [...new Set([...pairsOf(opening), ...joined])],
    weight: typed.length === 2 ? WEIGHTS.onlyPair : WEIGHTS.pair,
  };
  // A word scores by its best reading, so that one with many synonyms still counts once.
  const matches = matchWords(
    data,
    readings.map((ways) => scoresOf(ways, data)),
    scoresOf([phrases], data),
    settingsOf(text),
    buildError,
  );
  // What the manual says of other missing names is no answer about one that it does not know.
  const names = words.filter(({ written }) => written.includes('_'));
  if (buildError >= 0 && names.length > 0 && !names.some((name) => isIndexed(name, data)))
    for (const match of matches) match.share = 0;

  const asked = [...words.flatMap(({ term, parts }) => [term, ...parts]), ...joined];
  const weigh = prominence(asked);
  const hitOf = ({ at }: Match): Hit => data.hits[at] as Hit;
  for (const match of matches)
    if (match.score > 0)
      match.score *= weigh(hitOf(match), data.links[match.at] ?? 0, data.topics[match.at] ?? 0);
  const leaders = matches
    .filter(({ score }) => score > 0)
    .sort(bestFirst)
    .slice(0, LEADERS);
  const meant = [phrases, ...readings.flat()].flatMap(({ terms }) => terms);
  const yields = yielding(leaders.map(hitOf), meant);
  for (const [place, match] of leaders.entries()) match.score *= yields[place] ?? 1;
  return matches;
}

/** The manual's words suit a precise question, and the examples a vague one, to which they add what is usually meant. */
function addExamples(matches: Match[], text: string, { examples }: SearchData, trust: number): void {
  const { evidence, sharesWords } = resemblanceTo(text, examples, MOST_WORDS);
  const top = Math.max(...matches.map(({ score }) => score)) || 1;
  const bestShare = Math.min(1, Math.max(...matches.map(({ share }) => share)));
  const weight = (WEIGHTS.text + WEIGHTS.wholeText * bestShare) / top;
  for (const match of matches) {
    if (match.score > 0 || sharesWords(match.at))
      match.score = weight * match.score + trust * evidence(match.at);
  }
}

/** The search gives every match, best first. */
export function openSearch(data: SearchData): (query: string) => Hit[] {
  return (query) => {
    const named = nameErrors(query.slice(0, LONGEST_QUESTION), data.errors);
    const text = withoutNoise(named);
    const isPasted = text !== named;
    const words = wordsOf(text);
    // A linker writes a symbol as a backtrace writes a frame.
    const messages = words.some(isBuildError) ? [] : recognize(named, data.messages, isPasted);
    // Where someone has described a frame's circumstances, those choose among its causes.
    const matches = rank(data, isPasted ? text : withoutFrames(text, messages), isPasted);

    // The words of a long paste add up to anything, so a message is weighed against the best of them.
    const top = Math.max(...matches.map(({ score }) => score)) || 1;
    // A frame or an error with no words around it has only its causes to go by.
    const isBare = words.length === 1;
    for (const { causes, passage, weight, isCertain } of messages.toReversed()) {
      for (const [place, at] of causes.entries()) {
        const match = matches[at] as Match;
        match.score += top * (isBare ? WEIGHTS.bareMessage : weight) * WEIGHTS.laterCause ** place;
        if (isCertain || isBare) Object.assign(match, { passage, share: 1 });
      }
    }

    const knowsCauses = messages.some(({ isCertain }) => isCertain || isBare);
    addExamples(
      matches,
      text,
      data,
      knowsCauses ? WEIGHTS.examplesOfMessage : Math.min(1, words.length / SHORTEST_STORY),
    );

    if (asksHowTo(query))
      for (const match of matches)
        if (data.hits[match.at]?.kind === 'undefined') match.score *= WEIGHTS.wrongWay;

    const key = exactKey(query);
    const subject = subjectOf(named);
    const exact = new Set([
      ...data.exact.filter(([name]) => [key, `pthread ${key}`, `${key}s`].includes(name)).map(([, at]) => at),
      ...(data.introductions.find(([name]) => name === subject)?.[1] ?? []),
    ]);
    const found = matches.filter(({ at, score }) => score > 0 && !exact.has(at)).sort(bestFirst);
    return [
      ...[...exact].map((at) => data.hits[at] as Hit),
      ...found.map(
        ({ at, passage, share }): Hit => ({
          ...(data.hits[at] as Hit),
          ...(passage !== undefined && { passage: data.passages[passage] }),
          ...(share < GOOD_SHARE && { isGuess: true }),
        }),
      ),
    ];
  };
}
