// How likely a hit is to be what was asked for, apart from the words that it shares with the question.
import type { Hit } from './documents.js';
import { termsOf } from './words.js';

const TYPE_WEIGHTS = { behavior: 1, page: 0.7, term: 0.7 };
const WEIGHTS = {
  /** Most questions are about the standard. One about an extension names it, which outweighs this. */
  extension: 0.75,
  /** What the manual keeps pointing to is what people keep running into. */
  links: 0.1,
  otherObject: 0.65,
  unasked: 0.8,
  /** Each has a twin among the pthread functions, to which more prose leads. */
  askedC11: 1.3,
  named: 1.2,
  specialCase: 0.8,
};

/** The kinds of object, by how ids start and by the terms that name them. */
const OBJECTS: [id: RegExp, terms: string][] = [
  [/^(mutex|mtx)/, 'mutex mutexattr mtx'],
  [/^(cond|cnd)/, 'cond condattr cnd'],
  [/^rwlock/, 'rwlock rwlockattr'],
  [/^spin/, 'spin'],
  [/^barrier/, 'barrier barrierattr'],
  [/^sem/, 'sem'],
];

const C11: [id: RegExp, terms: RegExp] = [
  /^(mtx|cnd|thrd|tss|call-once)|c11/,
  /^(mtx|cnd|thrd|tss|once_flag|c11|c17|c23)/,
];

/** Features that a program has to ask for, by the ids about them and by the terms of a question that means them. */
const FEATURES: [id: RegExp, terms: RegExp][] = [
  [
    /robust|owner-(dead|.*died)|recoverable|consistent/,
    /robust|eownerdead|recover|consist|^(die|crash|kill)$/,
  ],
  [/^mutex.*-(inherit|protect|protocol)|ceiling/, /prio|inherit|protect|protocol|ceil|invers|realtim|^pi$/],
  [/timed|clock(lock|wait|rd|wr|join)/, /time|clock|deadlin|tv_|expir|second/],
  [/clock(lock|wait|rd|wr|join)/, /clock|monoton|steadi/],
  [/cancel/, /cancel|cleanup|^(kill|stop|termin|interrupt|unwind)$/],
  [/fork/, /fork|child|daemon|exec|spawn/],
  C11,
  [/^rwlock/, /rwlock|rdlock|wrlock|^(read|write|reader|writer)$/],
  [/^spin/, /^spin/],
  [/^barrier/, /^barrier/],
  [/^sem/, /^(sem|post)/],
  [/^(ibm|forksafe|global-mutex)|digital-unix/, /ibm|qnx|forksaf|dec|digit|global_np|tru64/],
];

/** A question that names one of these outright is about it, more than about its other words. */
const NAMED: [id: RegExp, terms: RegExp][] = [
  [/robust|owner-(dead|.*died)|recoverable|consistent/, /robust|eownerdead/],
  [/timed|clock(lock|wait|rd|wr|join)/, /^timed|timeout/],
  [/try/, /^try(lock|wait|rd|wr|join)/],
  [/cancel/, /^cancel$/],
  [/fork/, /fork/],
];

const TOPICS = [...OBJECTS, ...FEATURES, ...NAMED];

const bitsOf = (topics: typeof TOPICS): number =>
  topics.reduce((bits, topic) => bits | (1 << TOPICS.indexOf(topic)), 0);

/** What an id is about, as bits. The index holds them, since a lookup has no time to match every id. */
export const topicsOf = (id: string): number => bitsOf(TOPICS.filter(([about]) => about.test(id)));

/** `asked` holds the question's terms and their parts. */
export function prominence(asked: string[]): (hit: Hit, links: number, topics: number) => number {
  const others = OBJECTS.filter(([, terms]) => !terms.split(' ').some((term) => asked.includes(term)));
  const unasked = FEATURES.filter(([, terms]) => !asked.some((term) => terms.test(term)));
  const factors: [topics: number, factor: number][] = [
    [others.length < OBJECTS.length ? bitsOf(others) : 0, WEIGHTS.otherObject],
    [unasked.includes(C11) ? 0 : bitsOf([C11]), WEIGHTS.askedC11],
    [bitsOf(NAMED.filter(([, terms]) => asked.some((term) => terms.test(term)))), WEIGHTS.named],
    ...unasked.map((feature): [number, number] => [bitsOf([feature]), WEIGHTS.unasked]),
  ];
  const byTopics = new Map<number, number>();
  return ({ type, kind }, links, topics) => {
    if (type !== 'behavior') return TYPE_WEIGHTS[type];
    const weight =
      byTopics.get(topics) ??
      factors.reduce((all, [bits, factor]) => (topics & bits ? all * factor : all), 1);
    byTopics.set(topics, weight);
    return weight * (kind === 'extension' ? WEIGHTS.extension : 1) * (1 + WEIGHTS.links * Math.log1p(links));
  };
}

/** An id that only adds words to another's names a special case of it, which yields unless asked for. */
export function yielding(leaders: Hit[], asked: string[]): number[] {
  const names = leaders.map(({ type, id }) => (type === 'behavior' ? [...new Set(termsOf(id))] : []));
  const narrows = (name: string[], general: string[]): boolean =>
    general.length > 2 &&
    general.length < name.length &&
    general.every((term) => name.includes(term)) &&
    name.every((term) => general.includes(term) || !asked.includes(term));
  return names.map((name) => (names.some((general) => narrows(name, general)) ? WEIGHTS.specialCase : 1));
}

const SETTINGS = {
  system:
    /\b(mac ?os|mac|os ?x|darwin|ios|apple|xcode|android|bionic|ndk|\w*bsd|windows|mingw|winpthreads)\b/i,
  language:
    /\bc\+\+|\w::\w|\b(cpp|rust|boost|std|jthread|panic\w*|\w+_guard|(unique|shared|scoped)_lock|condition_variable|(shared|recursive|timed)_mutex|thread_local|call_once|notify_\w+|wait_(for|until))\b/i,
};

/** Another system than Linux, or another language than C. */
export type Setting = keyof typeof SETTINGS;

export const settingsOf = (text: string): Setting[] =>
  (Object.keys(SETTINGS) as Setting[]).filter((setting) => SETTINGS[setting].test(text));
