// How kinds and results look. Pure, so that a browser can use it.

import type { Behavior, ShownResult } from '../../model.js';
import { type Cause, MAIN_LIBRARIES, oneLine, REFERENCE } from '../../vocabulary.js';
import { blame, kindLabel, OUR_READING, type Standing, splitAtCode } from '../answer.js';
import { historyOf, labeledResults } from '../history.js';
import { breakable, html, type Markup } from './markup.js';

/** Each has a sign of its own, so that color is never the only difference. */
export const TONES = {
  pass: { sign: '✓', word: 'passes', meaning: 'The test ran and saw what is required.' },
  fail: { sign: '✗', word: 'fails', meaning: 'The test ran and saw something that is not allowed.' },
  observed: {
    sign: '○',
    word: 'observed',
    meaning: 'What one version did where the test demands no single outcome. It is no promise.',
  },
  reported: {
    sign: '⚑',
    word: 'reports the misuse',
    meaning: 'The reference caught the undefined use and named the behavior.',
  },
  unsupported: {
    sign: '–',
    word: 'unsupported',
    meaning: 'The implementation lacks the function or the option that the test needs.',
  },
  skipped: {
    sign: '·',
    word: 'not run',
    meaning: 'The test did not get to its point there: it lacked privilege, say, or its setup failed.',
  },
  stale: {
    sign: '?',
    word: 'out of date',
    meaning: 'The test has changed since it ran there, so the result counts for nothing.',
  },
  error: { sign: '!', word: 'test error', meaning: 'The test broke before it could give a verdict.' },
} as const;

export type Tone = keyof typeof TONES;

type Judged = Pick<Behavior, 'kind' | 'system' | 'results'>;

/** The reference "passes" every kind of test. Only where one outcome is demanded does that look like a pass. */
export function toneOf({ kind }: Pick<Behavior, 'kind'>, result: ShownResult | undefined): Tone {
  if (!result) return 'skipped';
  if (result.outOfDate) return 'stale';
  if (result.status !== 'pass' || kind === 'required' || kind === 'extension') return result.status;
  return kind === 'undefined' && result.observed === 'reported' ? 'reported' : 'observed';
}

/** What happened, where that adds to the tone's word. */
const outcomeOf = (result: ShownResult | undefined): string => oneLine(result?.summary ?? '');

/** Words about a result, with the names from C as code. */
export const withCode = (words: string): Markup =>
  html`${splitAtCode(words).map((part, index) => (index % 2 ? html`<code>${breakable(part)}</code>` : part))}`;

/** The tone's word, and for a failure that is not plainly the library's, whose it is. */
function wordOf(
  { ourReading }: Pick<Behavior, 'ourReading'>,
  tone: Tone,
  result: ShownResult | undefined,
): string {
  if (tone !== 'fail') return TONES[tone].word;
  if (result?.cause) return `${TONES.fail.word} ${blame(result.cause)}`;
  return ourReading ? `${TONES.fail.word} on ${OUR_READING}` : TONES.fail.word;
}

export const sign = (tone: Tone): Markup =>
  html`<span class="sign ${tone}" aria-hidden="true">${TONES[tone].sign}</span>`;

export const kindMark = (behavior: Standing): Markup =>
  html`<span class="kind ${behavior.kind}">${kindLabel(behavior)}</span>`;

/** The sign, the word and what happened, in the newest version. */
export function resultMark(
  behavior: Pick<Behavior, 'kind' | 'ourReading'>,
  result: ShownResult | undefined,
  versions: string[] = [],
): Markup {
  const tone = toneOf(behavior, result);
  const outcome = outcomeOf(result);
  return html`<span class="result" data-tone="${tone}">
    ${sign(tone)}<span><span class="word">${wordOf(behavior, tone, result)}</span>${versions.length > 0 && ` in ${versions.join(' and ')}`}${outcome && html`: <span class="told">${withCode(outcome)}</span>`}</span>
  </span>`;
}

/** As `resultMark`, but where versions differ it has a line for each, the newest first. */
export function historyMark(
  behavior: Pick<Behavior, 'kind' | 'ourReading'>,
  result: ShownResult | undefined,
): Markup {
  if (!result?.earlier) return resultMark(behavior, result);
  return html`${historyOf(result).map((one, age) => html`${age > 0 && html`<br>`}${resultMark(behavior, one, one.versions)}`)}`;
}

/** A longer outcome is left to the behavior's own page: cut short, it would mislead. */
const LONGEST_IN_MARGIN = 110;

const SPELLED_OUT: Tone[] = ['stale', 'unsupported', 'skipped', 'error'];

interface Brief {
  names: string[];
  tone: Tone;
  cause?: Cause;
  outcome: string;
}

function briefOf(behavior: Judged, name: string, result: ShownResult | undefined): Brief {
  const tone = toneOf(behavior, result);
  const matters = name !== REFERENCE && result?.cause !== 'emulator';
  const told = matters && (tone === 'observed' || tone === 'fail') ? outcomeOf(result) : '';
  return { names: [name], tone, cause: result?.cause, outcome: told.length > LONGEST_IN_MARGIN ? '' : told };
}

function briefMark({ names, tone, cause, outcome }: Brief): Markup {
  const label = names[0] === REFERENCE ? html`<abbr title="the reference">ref</abbr>` : names.join(', ');
  return html` <span>
    ${sign(tone)}${label}<span${!SPELLED_OUT.includes(tone) && html` class="unseen"`}> ${TONES[tone].word}</span>
    ${cause && ` (${cause})`}${outcome && html`: <span class="told">${withCode(outcome)}</span>`}
  </span>`;
}

/** Beyond this many, the margin counts the further targets that fail. */
const MOST_NAMED = 2;

/** Several further targets that fail share one mark for each cause, and leave the outcomes to the behavior's page. */
function furtherFailures(briefs: Brief[]): Brief[] {
  if (briefs.length < 2) return briefs;
  return [...new Set(briefs.map(({ cause }) => cause))].map((cause) => {
    const names = briefs.filter((brief) => brief.cause === cause).flatMap((brief) => brief.names);
    return {
      names: names.length > MOST_NAMED ? [`${names.length} others`] : names,
      tone: 'fail',
      cause,
      outcome: '',
    };
  });
}

/** For the margin: the reference, the main libraries, and any other target that fails. */
export function briefMarks(behavior: Judged): Markup {
  if (behavior.system?.vendor) {
    return html` <span>documented by the vendor</span>${briefMark(briefOf(behavior, REFERENCE, behavior.results[REFERENCE]))}`;
  }
  const always = [REFERENCE, ...MAIN_LIBRARIES];
  const briefs: Brief[] = [];
  const each = always.flatMap((name) =>
    behavior.results[name]
      ? labeledResults(behavior, [name]).map(({ label, result }) => briefOf(behavior, label, result))
      : briefOf(behavior, name, undefined),
  );
  const alikeOf = (brief: Brief): Brief | undefined =>
    briefs.find(
      ({ tone, cause, outcome }) =>
        outcome && tone === brief.tone && cause === brief.cause && outcome === brief.outcome,
    );
  for (const brief of each) {
    const alike = alikeOf(brief);
    if (alike) alike.names.push(...brief.names);
    else briefs.push(brief);
  }
  const further = Object.entries(behavior.results)
    .filter(([name, { status }]) => status === 'fail' && !always.includes(name))
    .map(([name, result]) => briefOf(behavior, name, result))
    .map((brief) => (alikeOf(brief) ? { ...brief, outcome: '' } : brief));
  return html`${[...briefs, ...furtherFailures(further)].map(briefMark)}`;
}

/** Equal for two results that did the same, and undefined for one that tells nothing. An extension that only one is scored on may still act alike. */
export function conductOf(result: ShownResult | undefined): string | undefined {
  if (!result || result.status === 'skipped' || result.observed === 'only in C') return undefined;
  return result.status === 'unsupported' ? result.status : `${result.status === 'fail'} ${result.observed}`;
}

/** The newest versions of both ran, and did different things. */
export function librariesDiffer({ results }: Pick<Behavior, 'results'>): boolean {
  const [one, other] = MAIN_LIBRARIES.map((name) => conductOf(results[name]));
  return one !== undefined && other !== undefined && one !== other;
}
