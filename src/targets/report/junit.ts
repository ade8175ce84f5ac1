import { type Group, groupsOf, inGroups, isToldElsewhere, stoppedBy } from './groups.js';
import { explain, interruption, isBroken, type Outcome, type Run, statusAndTold } from './run.js';

/** XML has no way to write most control characters, or half of a surrogate pair. */
const xml = (text: string): string =>
  text
    .replace(/[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD')
    .replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

type Element = 'failure' | 'error' | 'skipped' | 'system-out';

function elementOf(outcome: Outcome, groups: Group[]): Element {
  const { status, setup } = outcome.result;
  if (isToldElsewhere(outcome, groups)) return 'skipped';
  // To JUnit, a test that could not be set up is in error.
  if (outcome.bad) return status === 'error' || setup ? 'error' : 'failure';
  return status === 'pass' || status === 'observed' ? 'system-out' : 'skipped';
}

function child(outcome: Outcome, groups: Group[]): string {
  const element = elementOf(outcome, groups);
  const message = xml(
    statusAndTold(outcome, isBroken(outcome.result) && !outcome.bad ? ' in the baseline too' : ''),
  );
  if (element === 'system-out') return `<system-out>${message}</system-out>`;
  if (element === 'skipped') return `<skipped message="${message}"/>`;
  const details = explain(outcome, stoppedBy(outcome, groups)).map(([label, text]) =>
    xml(`${label}: ${text}`),
  );
  return `<${element} message="${message}">${details.join('\n')}</${element}>`;
}

export function formatJunit(run: Run): string {
  const { target, outcomes } = run;
  const cut = interruption(run);
  const groups = groupsOf(outcomes);
  const count = (element: Element): number =>
    outcomes.filter((outcome) => elementOf(outcome, groups) === element).length;
  const counts = `tests="${outcomes.length + cut.length}" failures="${count('failure')}" errors="${count('error') + cut.length}" skipped="${count('skipped')}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="pthread-spec" ${counts}>`,
    `  <testsuite name="${xml(`${target.name} ${target.version}`)}" ${counts}>`,
    ...inGroups(outcomes).map(
      (outcome) =>
        `    <testcase name="${xml(outcome.result.id)}" classname="${xml(target.name)}">${child(outcome, groups)}</testcase>`,
    ),
    ...cut.map(
      (line) =>
        `    <testcase name="the whole run" classname="${xml(target.name)}"><error message="${xml(line)}"/></testcase>`,
    ),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
