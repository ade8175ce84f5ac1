// What keeps a citation from standing alone, as far as a program can tell.
import type { Scenario } from '../../scenario/types.js';
import { findingOf } from '../../scenario/words/finding.js';
import { possibleMoments } from '../../scenario/words/possible.js';
import type { Problem } from '../../support/errors.js';
import type { Behavior } from '../model.js';
import { problemAt } from '../read/problems.js';

const LEANING_START =
  /^(It(?! is)|Its|They|Their|This|That|These|Those|Such|Otherwise|Also|However(?=,)|Likewise|Similarly|Instead|Then|Here|So|But|And|The same|In (that|this) case)\b/;
const POINTS_AT_PAGE =
  /\b((see|as|described|listed|shown|mentioned|stated) (above|below)|this (page|section)|the (previous|preceding|next|following) (rule|behavior|paragraph|section))\b/i;
const INFORMATIVE = /, (RATIONALE|APPLICATION USAGE|EXAMPLES|FUTURE DIRECTIONS|CHANGE HISTORY)$/;

function faultsOfStatement({ text, error, kind, sources, ourReading }: Behavior): string[] {
  const faults: string[] = [];
  const leaning = LEANING_START.exec(text) ?? POINTS_AT_PAGE.exec(text);
  if (leaning) faults.push(`says "${leaning[0]}", which means nothing in a citation; name what is meant`);
  if (error && kind !== 'undefined' && !text.includes(error))
    faults.push(`does not name ${error}, and a citation has no tag`);
  if (kind === 'extension' || ourReading || sources.length === 0) return faults;
  const posix = sources.filter(({ title }) => title.startsWith('POSIX'));
  const mend = 'cite its normative text, or add a :::reading';
  if (posix.length === 0) faults.push(`is ${kind} but cites nothing in POSIX; ${mend}`);
  else if (kind === 'required' && posix.every(({ section = '' }) => INFORMATIVE.test(section))) {
    faults.push(`is required but cites only informative sections of POSIX; ${mend}`);
  }
  return faults;
}

/** As C. What a scenario shows only by default never reaches a reader of a pass. */
function shownWithoutSubject({ kind }: Behavior, scenario: Scenario): string[] {
  if (scenario.showsByDefault && (kind === 'required' || kind === 'extension')) return [];
  const unlabeled = possibleMoments(scenario).filter(
    ({ event, operation }) => event.shown && operation?.do === 'read' && !operation.shown,
  );
  const vague = unlabeled.filter((moment) => findingOf(scenario, moment, []).lacksSubject);
  return [...new Set(vague.map(({ event }) => event.call))];
}

export function unclearCitations(behaviors: Behavior[], scenarios: Map<string, Scenario>): Problem[] {
  return behaviors.flatMap((behavior) => {
    const { id, test } = behavior;
    const scenario = scenarios.get(id);
    return [
      ...faultsOfStatement(behavior).map((fault) => problemAt(behavior, `${id} ${fault}`)),
      ...(scenario ? shownWithoutSubject(behavior, scenario) : []).map((value) =>
        problemAt(test ?? behavior, `test ${id} shows ${value} with no subject; say with means() what it is`),
      ),
    ];
  });
}
