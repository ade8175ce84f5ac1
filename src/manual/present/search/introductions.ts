// Someone who asks what a thing is, or how to use it, wants what it does. Its name alone leads mostly to its misuse.
import type { Behavior, Manual, Page, Term } from '../../model.js';
import type { Hit } from './documents.js';
import { wordsOf } from './words.js';

const OPENING =
  /^(?:what(?:['’]s| is| are| does| do)(?: the (?:purpose|point|use|meaning) of)?|(?:how|when|why) (?:to|(?:do|should|can|would) (?:i|you|we)) (?:\w+ly )?use|how (?:do|does)|explain|(?:purpose|meaning|example|usage) of) /;
const CLOSING =
  /(?: (?:and (?:how|when|why) .*|used for|for|do|means?|works?|in (?:c|linux|posix|pthreads?)|exactly|example|tutorial|explained|usage))+$/;
const HOW_TO = /^\s*how (?:to|(?:do|should|can|would) (?:i|you|we)) /i;
/** With one of these, the asker has a misuse in mind after all. */
const TROUBLE =
  /\b(?:avoid|prevent|detect|debug|find|fix|catch|safe|twice|again|after|while|without|if|when|already)/i;
const PROMISES = ['required', 'extension'];
const MOST_BEHAVIORS = 3;

const keyOf = (name: string): string =>
  wordsOf(name.replace(/\((?:[37]|[A-Z]*)\)/g, ''))
    .map(({ term }) => term)
    .join(' ');

/** What the question would have introduced. It is known only if it is a key of `introductionsOf()`. */
export function subjectOf(question: string): string | undefined {
  const plain = question
    .toLowerCase()
    .replace(/[?.,!]/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  const subject = plain.replace(OPENING, '').replace(CLOSING, '');
  return subject === plain ? undefined : keyOf(subject) || undefined;
}

export const asksHowTo = (question: string): boolean => HOW_TO.test(question) && !TROUBLE.test(question);

type Named = [type: Hit['type'], id: string];

const leading = (behaviors: Behavior[]): Named[] =>
  behaviors.slice(0, MOST_BEHAVIORS).map(({ id }) => ['behavior', id]);

/** What its entry links to. A vendor's meaning comes only if it has no other. */
function ofTerm({ anchor, behaviors: ids }: Term, all: Behavior[]): Named[] {
  const linked = ids.flatMap((id) => all.find((behavior) => behavior.id === id) ?? []);
  const usual = linked.filter(({ system }) => !system?.vendor);
  return [['term', anchor], ...leading(usual.length > 0 ? usual : linked)];
}

/** What its page promises first. The functions of a page share behaviors, so those named after this one lead. */
function ofFunction(name: string, { name: page }: Page, all: Behavior[]): Named[] {
  const promised = all.filter(
    (one) =>
      one.page.name === page && one.functions.includes(name) && !one.error && PROMISES.includes(one.kind),
  );
  const verb = name.replace(/_np$/, '').split('_').at(-1) ?? name;
  const own = promised.filter(({ id }) => id.split('-').includes(verb));
  return [['page', page], ...leading([...new Set([...own, ...promised])])];
}

export const introductionsOf = ({ terms, pages, behaviors }: Manual): [subject: string, hits: Named[]][] => [
  ...terms.map((term): [string, Named[]] => [keyOf(term.term), ofTerm(term, behaviors)]),
  ...pages.flatMap((page) =>
    page.functions.map((name): [string, Named[]] => [keyOf(name), ofFunction(name, page, behaviors)]),
  ),
];
