import { type Group, groupsOf, inGroups, isToldElsewhere, stoppedBy } from './groups.js';
import { explain, interruption, isBroken, type Outcome, oneLine, type Run, statusAndTold } from './run.js';

const escapeText = (text: string): string => oneLine(text).replace(/[\\#]/g, '\\$&');

/** A JSON string is a YAML string, once the line breaks that only YAML knows are escaped too. */
const quote = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029]/g,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function point(outcome: Outcome, index: number, groups: Group[]): string[] {
  const { id, status } = outcome.result;
  const name = `${index + 1} - ${id}`;
  if (isToldElsewhere(outcome, groups) || (!outcome.bad && !isBroken(outcome.result))) {
    const ran = status === 'pass' || status === 'observed';
    const words = escapeText(statusAndTold(outcome));
    return [ran ? `ok ${name} (${words})` : `ok ${name} # SKIP ${words}`];
  }
  return [
    `not ok ${name}${outcome.bad ? '' : ' # TODO fails in the baseline too'}`,
    '  ---',
    ...explain(outcome, stoppedBy(outcome, groups)).map(([label, text]) => `  ${label}: ${quote(text)}`),
    '  ...',
  ];
}

export function formatTap(run: Run): string {
  const { target, outcomes, incomplete } = run;
  const groups = groupsOf(outcomes);
  return [
    'TAP version 13',
    `# ${escapeText(`${target.name} ${target.version}`)}`,
    `1..${incomplete?.planned ?? outcomes.length}`,
    ...inGroups(outcomes).flatMap((outcome, index) => point(outcome, index, groups)),
    ...interruption(run).map((line) => `Bail out! ${line}`),
    '',
  ].join('\n');
}
