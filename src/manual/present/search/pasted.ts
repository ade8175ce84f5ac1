// What a question holds besides words: error numbers, known messages, and the noise around them.
// A search box joins the lines of a paste, so nothing here depends on them.

export interface ErrorName {
  name: string;
  number: number;
  /** What `strerror()` calls it. */
  texts: string[];
}

export interface Message {
  /** Any of these is the message. One matches if the question has all its parts, as `symbolsOf` gives them. */
  forms: string[][];
  /** Places among the hits, the usual cause first. */
  causes: number[];
  passage: number;
}

const NUMBERED =
  /\b(?:error|errno|err|code|return(?:s|ed|ing)?|ret|retval|rc|res|result|status|fail(?:s|ed|ing)?(?: with)?|__i)(?:[\s:=(#'"]|\b(?:is|of|value|number)\b){1,6}(\d+)\b(?![.,]\d| (?:[mun]?s|seconds?|times|threads?)\b)/gi;
const NOT_AN_ERROR = /\b(?:exit|exited with|signal|segv\w*\),)\s*$/i;
/** What a debugger says when it lacks a source file. */
const NO_SOURCE = /\.(?:[chsS]|cc|cpp): No such file or directory/g;

type Spelling = { name: string; printed: string; words: string[] };
const SPELLINGS = new WeakMap<ErrorName[], Spelling[]>();

/** The longest first. They are kept, since every example question asks for them. */
function spellingsOf(errors: ErrorName[]): Spelling[] {
  const spellings =
    SPELLINGS.get(errors) ??
    errors
      .flatMap(({ name, texts }) =>
        texts.map((printed) => ({ name, printed, words: printed.toLowerCase().split(/\W+/) })),
      )
      .sort((a, b) => b.printed.length - a.printed.length);
  SPELLINGS.set(errors, spellings);
  return spellings;
}

/** Turns `error 22` and `Invalid argument` into `EINVAL`. */
export function nameErrors(text: string, errors: ErrorName[]): string {
  let named = text.replace(NO_SOURCE, '.c').replace(NUMBERED, (whole, number, at, all) => {
    const error = errors.find((known) => known.number === Number(number));
    return error && !NOT_AN_ERROR.test(all.slice(Math.max(0, at - 20), at)) ? error.name : whole;
  });
  const lowered = text.toLowerCase();
  for (const { name, printed, words } of spellingsOf(errors)) {
    if (!words.every((word) => lowered.includes(word))) continue;
    // Two words in lower case, such as `not supported`, may as well be the asker's own.
    named = named.replace(new RegExp(`\\b${words.join('\\W+')}\\b`, 'gi'), (typed) =>
      words.length > 2 || typed === printed ? name : `${typed} ${name}`,
    );
  }
  return named;
}

const NOISE = [
  /==\d+==|\[?\b(?:pid|tid|LWP)[ =:]+\d+\]?/g,
  // A frame's arguments.
  /\(\w+=[^()]*\)(?= at | from )/g,
  /(?:\b(?:at|from|in) )?(?<![\w.+/-])[\w.+/-]+\.(?:[chS]|cc|cpp|cxx|hpp|rs|so[.\d]*)(?::\d+)+/g,
  /(?:\b(?:at|from|in) )?(?<![\w.+/-])(?!\/dev\/shm)\.{0,2}\/[\w.+-]+\/[\w.+/-]+/g,
  /\b0x[\da-f]{2,}\b(?: in\b)?/gi,
  /#\d+|@@?GLIBC_[\d.]+/g,
  // What a compiler adds to a message. The name that it suggests is not the one that is asked about.
  /\bdid you mean ['‘`"]\w+['’"]\??|\((?:first use in this|not in a) function\)|\[-[Wf][\w=,+-]+\]/g,
  /\b(?:fatal )?(?:error|warning):(?= )|\bin function ['‘`][\w:]+['’]:|(?<![\w.+/-])[\w.+/-]+\.[co]:(?:\(\.text[\w.+]*\):)?/gi,
];

/** Without paths, addresses and process IDs, and with functions under their public names. */
export const withoutNoise = (text: string): string =>
  NOISE.reduce((rest, noise) => rest.replace(noise, ' '), text)
    .replace(/\b_+(?:GI_+)?(?=pthread_|sem_)/g, '')
    .replace(/\b0x0\b/g, 'null');

/** Words and symbols between spaces. A library's own name for a public function is `_` and the public name. */
export function symbolsOf(text: string): string {
  const symbols = text
    .toLowerCase()
    .replace(/\bseg(?:mentation |[ -])?fault\w*/g, 'sigsegv')
    .replace(/\b(\w+)@@?glibc_[\d.]+/g, '_$1')
    .replace(/\b_+(?:gi_+)?(pthread_|sem_)?/g, (_, prefix) => (prefix ? `_ ${prefix}` : ''))
    .replace(/(?<=[a-z])64\b/g, '')
    .match(/\w+/g);
  return ` ${symbols?.join(' ') ?? ''} `;
}

const WEIGHTS = { message: 1, frame: 0.6, phrase: 0.25 };
/** The page lists the telling messages before the vague ones. */
const LATER_MESSAGE = 0.5;

function weightOf(form: string[], isPasted: boolean): number {
  const symbols = form.join('').match(/\w{2,}/g) ?? [];
  if (form.length > 1 || symbols.length > 4) return WEIGHTS.message;
  if (symbols.length === 1) return form.join().includes('_') ? WEIGHTS.frame : WEIGHTS.phrase;
  // A few plain words, such as `mutex not locked`, may as well be the asker's own.
  return isPasted || form.join().includes('_') ? WEIGHTS.message : WEIGHTS.phrase;
}

export interface Recognized extends Message {
  weight: number;
  /** It is no accident of wording. */
  isCertain: boolean;
}

/** `text` has its errors named. */
export function recognize(text: string, messages: Message[], isPasted: boolean): Recognized[] {
  const symbols = symbolsOf(text);
  return messages
    .flatMap((message) => {
      const found = message.forms.filter((form) => form.every((part) => symbols.includes(part)));
      const weight = Math.max(...found.map((form) => weightOf(form, isPasted)));
      return found.length > 0 ? { ...message, weight, isCertain: weight > WEIGHTS.phrase } : [];
    })
    .sort((a, b) => b.weight - a.weight)
    .map((message, place) => ({ ...message, weight: message.weight * LATER_MESSAGE ** place }));
}

export function withoutFrames(text: string, messages: Message[]): string {
  const whole = new Set(messages.flatMap(({ forms }) => forms.map((form) => form.join())));
  return text.replace(/\w+/g, (word) => (word.includes('_') && whole.has(symbolsOf(word)) ? '' : word));
}
