import colors from 'picocolors';
import { STATUSES, type Status } from '../../scenario/result.js';
import { AUTHORITIES, describeFailures } from '../../scenario/verdict.js';
import { causeOf, countTests, groupsOf, inGroups, isToldElsewhere, stoppedBy } from './groups.js';
import { explain, interruption, isFailure, type Outcome, oneLine, type Run, told } from './run.js';

const WORDS: Record<Status, string> = {
  pass: 'passed',
  fail: 'failed',
  observed: 'observed',
  unsupported: 'unsupported',
  skipped: 'skipped',
  error: 'in error',
};

export function summary(run: Run): string {
  const { target, outcomes, hasBaseline } = run;
  const counts = STATUSES.flatMap((status) => {
    const count = outcomes.filter(({ result }) => result.status === status).length;
    return count > 0 || status === 'pass' || status === 'fail' ? `${count} ${WORDS[status]}` : [];
  });
  const failed = outcomes.filter(({ result }) => result.status === 'fail').map(({ test }) => test);
  const apart = failed.length > 0 ? `\nFailures: ${describeFailures(failed)}` : '';
  const stops = groupsOf(outcomes).map(
    ({ cause, followers }) => `${oneLine(cause)} stops ${countTests(followers.length)}`,
  );
  const setups = stops.length > 0 ? `\nSkipped for a failure in the setup: ${stops.join(', ')}` : '';
  const worse = hasBaseline ? `; ${outcomes.filter(({ bad }) => bad).length} worse than the baseline` : '';
  return `${oneLine(`${target.name} ${target.version}`)}: ${counts.join(', ')}${worse}${apart}${setups}${interruption(
    run,
  )
    .map((line) => `\n${line}`)
    .join('')}`;
}

const notes = (outcome: Outcome): string[] =>
  [outcome.test.ourReading ? `(${AUTHORITIES.reading})` : '', oneLine(told(outcome))].filter(Boolean);

function heading(outcome: Outcome, red: (text: string) => string): string {
  const { id, status } = outcome.result;
  const cause = causeOf(outcome);
  if (cause) return `${red('SETUP')} ${id}, stopped by ${oneLine(cause)}`;
  return `${red(isFailure(status) ? 'FAIL' : 'WORSE')} ${id}`;
}

/** Each result on a line, then each failure in full. With `trace`, every step too. */
export function formatText(run: Run, { trace = false, color = false } = {}): string {
  const { red, green, dim, bold } = colors.createColors(color);
  const paint = (status: Status): string =>
    (isFailure(status) ? red : status === 'pass' ? green : dim)(status.padEnd('unsupported'.length));
  const line = (outcome: Outcome): string[] => [
    [`${paint(outcome.result.status)} ${outcome.result.id}`, ...notes(outcome).map(dim)].join('  '),
    ...(trace ? (outcome.result.trace ?? []) : []).map(({ lane, routine, call, outcome }) =>
      dim(`    ${lane.padEnd(10)} ${routine ? '  ' : ''}${call}${outcome && `: ${outcome}`}`),
    ),
  ];
  const outcomes = inGroups(run.outcomes);
  const groups = groupsOf(outcomes);
  const inFull = (outcome: Outcome): string[] => [
    '',
    bold(heading(outcome, red)),
    ...explain(outcome, stoppedBy(outcome, groups)).map(([label, text]) => {
      // The spaces inside a command's quotes matter, and it has no control character.
      const lines = label === 'rerun' || label === 'repro' ? [text] : text.split('\n').map(oneLine);
      return `  ${label.padEnd(9)} ${lines.join(`\n${' '.repeat(12)}`)}`;
    }),
  ];
  return [
    ...outcomes.flatMap(line),
    ...outcomes.filter((outcome) => outcome.bad && !isToldElsewhere(outcome, groups)).flatMap(inFull),
    '',
    summary(run),
    '',
  ].join('\n');
}
