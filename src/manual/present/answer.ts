// A behavior's standing, sources and results in words. Pure, so that a browser can use it.
import type { Kind } from '../../scenario/result.js';
import type { Behavior, Column, ShownResult, Source } from '../model.js';
import { describeOptions } from '../posix-options.js';
import { type Cause, MAIN_LIBRARIES, oneLine } from '../vocabulary.js';
import { historyOf, messagesOf, resultIn, versionsOf } from './history.js';

export const KIND_MEANINGS: Record<Kind, string> = {
  required: 'POSIX requires it of every implementation that has the feature.',
  optional: 'An implementation may detect this error, and need not.',
  unspecified: 'POSIX allows several outcomes, so a portable program relies on none of them.',
  undefined: 'The program is wrong, and whatever a library does proves nothing.',
  extension: 'A named system offers it; POSIX does not.',
};

export const OUR_READING = 'our reading';
export const READING_MEANING =
  'The sources do not say this in so many words. We infer it, and its page says how.';

export type Standing = Pick<Behavior, 'kind' | 'system' | 'options' | 'ourReading'>;

/** Short, for a margin or a trailer. */
export const kindLabel = ({ kind, system, ourReading }: Standing): string =>
  `${system ? `${system.label} extension` : kind}${ourReading ? `, ${OUR_READING}` : ''}`;

/** The label, with the options that the rule depends on. */
export const standingLabel = (standing: Standing): string =>
  kindLabel(standing) + (standing.options ? `, where ${describeOptions(standing.options)}` : '');

/** What the standard, or the vendor, demands. */
export function demand({ kind, system, options, ourReading }: Standing): string {
  const offered = system?.vendor ? 'documented by the vendor and not run on that system' : 'not in POSIX';
  const demanded = {
    required: 'Required by POSIX',
    optional: 'Optional in POSIX ("may fail")',
    unspecified: 'Left to the implementation by POSIX',
    undefined: 'Undefined behavior',
    extension: `${system?.label} extension, ${offered}`,
  }[kind];
  const where = options ? `${kind === 'required' ? '' : ','} where ${describeOptions(options)}` : '';
  return `${demanded}${where}${ourReading ? `, on ${OUR_READING} and not in so many words` : ''}`;
}

export const describeSource = ({ title, section }: Source): string =>
  section ? `${title}, ${section}` : title;

/** Such as `glibc 2.41 (also 2.36)`. */
export function describeTarget(column: Column, [newest = '', ...others] = versionsOf(column)): string {
  const { name, emulator } = column;
  const remarks = [
    ...(others.length > 0 ? [`also ${others.join(', ')}`] : []),
    ...(emulator ? ['emulated'] : []),
  ];
  const aside = remarks.length > 0 ? ` (${remarks.join('; ')})` : '';
  return oneLine(`${name.endsWith(newest) ? name : `${name} ${newest}`}${aside}`);
}

const BLAME: Record<Cause, string> = { kernel: 'the kernel', emulator: 'the emulator' };

export const blame = (cause: Cause): string => `because of ${BLAME[cause]}, not the library`;

function howItFails({ system, ourReading }: Standing, { cause }: ShownResult): string {
  const what = `the test${ourReading ? ` of ${OUR_READING}` : system ? ' of this extension' : ''}`;
  return cause ? `${what} ${blame(cause)}` : what;
}

const summaryOf = (result: ShownResult): string => oneLine(result.summary).replace(/\.$/, '');

/** The end of a sentence. */
const detailOf = (result: ShownResult): string => `${summaryOf(result) && `: ${summaryOf(result)}`}.`;

/** One sentence about the libraries `names`, which all have this result. */
function sentenceOn(names: string[], standing: Standing, result: ShownResult | undefined): string {
  const who = names.join(' and ');
  if (!result) return `Not run on ${who}.`;
  if (result.outOfDate) return `The result on ${who} is out of date.`;
  const detail = detailOf(result);
  const fixed = result.upstream?.fixed ? ` Fixed in ${result.upstream.fixed}.` : '';
  const several = names.length > 1;
  switch (result.status) {
    case 'pass':
      return `${who} ${several ? 'pass' : 'passes'} the test${detail}`;
    case 'fail':
      return `${who} ${several ? 'fail' : 'fails'} ${howItFails(standing, result)}${detail}${fixed}`;
    case 'observed':
      return `On ${who}, ${summaryOf(result)}.`;
    case 'unsupported':
      return `Unsupported on ${who}${detail}`;
    case 'skipped':
      return `${result.setup ? 'No verdict' : 'Not run'} on ${who}${detail}`;
    case 'error':
      return `The test gave no verdict on ${who}${detail}`;
  }
}

/** A reader who has seen the message knows it again by its end, without the library's own function before it. */
function printed(result: ShownResult | undefined): string {
  return messagesOf(result)
    .map(({ versions, message }) => {
      const who = versions.length > 0 ? `In ${oneLine(versions.join(' and '))} the library` : 'The library';
      const end = oneLine(message).replace(/^\w+: (?=Assertion)|^Fatal glibc error: \(\w+\): |\.$/g, '');
      return ` ${who} prints "${end}".`;
    })
    .join('');
}

/** Undefined use can turn out otherwise in another build of the same version. */
function systemIfItMatters(
  { kind, results }: Pick<Behavior, 'kind' | 'results'>,
  { name, system }: Column,
  own: ShownResult | undefined,
  targets: Column[],
): string {
  const others = targets
    .filter(({ library }) => library === name)
    .flatMap((build) =>
      versionsOf(build)
        .filter((version) => own?.versions?.includes(version) ?? true)
        .map((version) => resultIn(results[build.name], version)),
    );
  const outcomes = new Set(
    others.filter((result) => result?.status === 'observed').map((result) => result?.observed),
  );
  return kind === 'undefined' && system && outcomes.size > 1 ? ` for ${oneLine(system)}` : '';
}

/** A bug that was mended takes one sentence. Undefined for any other history. */
function mended(name: string, standing: Standing, history: ShownResult[]): string | undefined {
  const [now, before] = history;
  if (history.length !== 2 || now?.status !== 'pass' || now.summary || before?.status !== 'fail')
    return undefined;
  const [passing, failing] = [now, before].map(({ versions = [] }) => oneLine(versions.join(' and ')));
  return `${name} passes in ${passing}, but in ${failing} fails ${howItFails(standing, before)}${detailOf(before)}${printed(before)}`;
}

/**
 * What glibc and musl did, in sentences, the newest versions first. Without `targets`, versions are named only
 * where they differ. Empty for a vendor's extension, on which they have no bearing.
 */
export function evidence(behavior: Standing & Pick<Behavior, 'results'>, targets: Column[]): string {
  if (behavior.system?.vendor) return '';
  const said = new Map<string, { names: string[]; result?: ShownResult }>();
  const histories = MAIN_LIBRARIES.map((name) => ({ name, history: historyOf(behavior.results[name]) }));
  const longest = Math.max(1, ...histories.map(({ history }) => history.length));
  for (let age = 0; age < longest; age++) {
    for (const { name, history } of histories) {
      const result = history[age];
      const whole = mended(name, behavior, history);
      if (whole) said.set(whole, { names: [] });
      if (whole || (age > 0 && !result)) continue;
      const target = targets.find((known) => known.name === name);
      const who = target
        ? describeTarget(target, result?.versions) + systemIfItMatters(behavior, target, result, targets)
        : describeTarget({ name, version: '' }, history.length > 1 ? result?.versions : []);
      const key = sentenceOn([], behavior, result) + printed(result);
      said.set(key, { names: [...(said.get(key)?.names ?? []), who], result });
    }
  }
  return [...said]
    .map(([whole, { names, result }]) =>
      names.length > 0 ? sentenceOn(names, behavior, result) + printed(result) : whole,
    )
    .join(' ');
}

/** One line: what the standard demands, and what glibc and musl did. */
export const answer = (behavior: Standing & Pick<Behavior, 'results'>, targets: Column[]): string =>
  `${demand(behavior)}. ${evidence(behavior, targets)}`.trim();

/** The parts of a result's words, of which those at odd places are names from C. */
export const splitAtCode = (words: string): string[] =>
  words.split(/((?<=prints ").+?(?="\.(?: |$))|\b\w+\(\)|\b(?!POSIX\b|UNIX\b)_?[A-Z][A-Z0-9_]{3,}\b)/);
