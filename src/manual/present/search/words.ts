// How text and questions alike become terms.
import { stemmer } from 'stemmer';

const STOP_WORDS = new Set(
  [
    'a an the and or of to in on at by for from with as into is are was were be been being it its that this these',
    'those there i my me we our you your do does did can could should would will shall what which who why how',
    'when where if then than so but has have had s t get gets got happens happen pthread posix np ok okay about',
    'also just really actually very because please help problem issue question vs versus seem seems want wants',
    'pthreads something anything somehow am im us they them their some such here now',
  ].flatMap((line) => line.split(' ')),
);

/** The parts that C names run together. */
const NAME_PARTS = [
  'get set try timed clock rwlock mutex cond barrier spin attr lock unlock wait join rd wr test cancel state',
  'type stack size guard detach sched param policy prio ceiling protocol pshared robust specific inherit scope',
  'name kind unique cpu id sig mask at fork safe error check value concurrency',
].flatMap((line) => line.split(' '));

const COMPOUND = new RegExp(`^(?:${NAME_PARTS.join('|')}){2,}$`);
const PART = new RegExp([...NAME_PARTS].sort((a, b) => b.length - a.length).join('|'), 'g');

/** Spellings of one word become one, in the index and in questions. A type stands for its object. */
const SPELLINGS: [string, RegExp][] = [
  ['$1', /\bpthread_([a-z]+)_t\b/g],
  ['rwlock', /\b(?:read(?:ers?)?[ /-]?writer?|rw)[ -]locks?\b/g],
  ['spin lock', /\bspinlocks?\b/g],
  ['cond', /\b(?:condition(?:al)?[ -]variables?|cond[ -]?vars?|cv)\b/g],
  ['mutex', /\bmutexes\b/g],
  ['errorcheck', /\berror[ -]check(?:ing)?\b/g],
  ['pshared', /\bprocess[ -]shared\b/g],
  ['realtime', /\breal[ -]time\b/g],
  ['reinit', /\bre-?initiali[sz]\w+|\bre-init\b/g],
  ['uninit', /\b(?:un-?|not |never )initiali[sz]ed\b/g],
  ['init', /\binitiali[sz](?:e[sd]?|ing|ation)\b/g],
  ['initializer', /\binitialiser\b/g],
  ['twice', /\b(?:two times|(?:a )?second time)\b/g],
  ['segfault', /\b(?:segmentation |seg[ -]?)fault\w*|\bsegv\b/g],
  ['deadlock', /\bdead[ -]lock(?:s|ed)?\b/g],
  ['hang', /\bhung\b/g],
  ['freeze', /\bfroz(?:e|en)\b/g],
  ['immediately', /\b(?:right|straight) away\b/g],
  ['multithreaded', /\bmulti[ -]?thread(?:ed|ing)?\b/g],
  ['signal', /\bsignall(?:ed|ing)\b/g],
  ['macos', /\b(?:mac ?)?os ?x\b|\bmac os\b|\b(?:mac|darwin)\b/g],
  ['cpp ', /\bc\+\+/g],
  ['zero', /\b0\b/g],
  ['behavior', /\bbehaviour\b/g],
  ['cancel', /\bcancell?(?:ation|ed|ing)\b/g],
  ['sem', /\bsemaphores?\b/g],
  ['attr', /\battributes?\b/g],
  ['async', /\basynchronous(?:ly)?\b/g],
  ['hold', /\bheld\b/g],
  ['wake', /\b(?:woken?|wake[ -]?ups?|awakens?)\b/g],
  ['die', /\b(?:dies|died|dying|dead|death)\b/g],
  ['child', /\bchildren\b/g],
  ['starve', /\bstarvation\b/g],
  ['timeout', /\btime[sd]?[ -]out\b/g],
  ['not', /\b(?:\w+n['’]t|cannot|doesnt|dont|wont|cant|isnt|didnt)\b/g],
];

/** Each compiler and linker has its own words for these, and neither is about undefined behavior. */
const BUILD_ERRORS: [string, RegExp][] = [
  [
    'undeclared',
    /\b(?:implicit declaration of|call to undeclared) function\b|\buse of undeclared identifier\b|\bunknown type name\b|\bnot (?:been )?declared(?: in this scope)?\b|\bdoes not name a type\b/g,
  ],
  [
    'unresolved',
    /\b(?:undefined (?:reference(?: to symbol)?|symbol)|unresolved (?:external )?symbol)s?\b|\bsymbol not found\b/g,
  ],
];
/** Spares most questions the time that those take to compile. */
const MAY_BE_BUILD_ERROR = /declar|type|undefined|symbol/;

export interface Word {
  /** Lower case, with one spelling for each word. */
  written: string;
  term: string;
  /** Of an identifier. */
  parts: string[];
}

// The stemmer would make `initializer` and `initial` one word, and cut names from C.
const stem = (word: string): string => (/[_\d]|^initializer/.test(word) ? word : stemmer(word));

function partsOf(word: string): string[] {
  const pieces = word.split('_').filter((piece) => piece.length > 0 && !STOP_WORDS.has(piece));
  const parts = pieces.flatMap((piece) => {
    const inner = COMPOUND.test(piece) ? (piece.match(PART) ?? []) : [];
    return [...(word.includes('_') ? [piece] : []), ...inner.filter((part) => !STOP_WORDS.has(part))];
  });
  return parts.map(stem);
}

/** An index is built from a million words, of which few differ. */
const KNOWN_WORDS = new Map<string, Word>();

function wordFor(written: string): Word {
  const word = KNOWN_WORDS.get(written) ?? {
    written,
    // People leave the prefix out, so the index does too.
    term: stem(written.replace(/^pthread_(?=.)/, '')),
    parts: partsOf(written),
  };
  KNOWN_WORDS.set(written, word);
  return word;
}

export function wordsOf(text: string): Word[] {
  let plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const known = MAY_BE_BUILD_ERROR.test(plain) ? [...BUILD_ERRORS, ...SPELLINGS] : SPELLINGS;
  for (const [word, spellings] of known) plain = plain.replace(spellings, word);
  return (plain.match(/[\p{L}\p{N}_]+/gu) ?? []).filter((word) => !STOP_WORDS.has(word)).map(wordFor);
}

/** The word stands for a compiler's or a linker's complaint about a name. */
export const isBuildError = ({ written }: Word): boolean =>
  written === 'undeclared' || written === 'unresolved';

export function termsIn(words: Word[]): string[] {
  const terms: string[] = [];
  for (const { term, parts } of words) {
    if (parts.length === 0) terms.push(term);
    else for (const one of new Set([term, ...parts])) terms.push(one);
  }
  return terms;
}

export const termsOf = (text: string): string[] => termsIn(wordsOf(text));

/** Neighbors as one term, in either order, so that a phrase counts for more than its words apart. */
export const pairsOf = (words: Word[]): string[] =>
  words.slice(1).map(({ term }, index) => {
    const before = words[index]?.term ?? '';
    return term < before ? `${term}+${before}` : `${before}+${term}`;
  });
