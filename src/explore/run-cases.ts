import { availableParallelism } from 'node:os';
import { NoMatchError, UsageError } from '../support/errors.js';
import { matcher } from '../support/pattern.js';
import { progress } from '../support/progress.js';
import type { Case } from './case.js';
import { CASES } from './cases/index.js';
import { bundleReference, explore, formatSchedule, parseSchedule, replay } from './explore.js';
import type { Report } from './shared.js';

/** The cases that match any pattern, or all if there is none. Each pattern must match. */
export function chooseCases(patterns: string[]): Case[] {
  const chosen = patterns.flatMap((pattern) => {
    const matches = matcher(pattern);
    const cases = CASES.filter(({ name, functions }) => matches({ id: name, functions }));
    if (cases.length === 0) throw new NoMatchError([`no case matches ${pattern}; see explore --list`]);
    return cases;
  });
  return patterns.length > 0 ? [...new Set(chosen)] : CASES;
}

const defaultBound = ({ threads }: Case): number => (threads.length === 2 ? 3 : 2);
const isGood = ({ deadlocks }: Case, { failure }: Report): boolean =>
  failure?.finding === (deadlocks && 'deadlock');

function describeFailure({ name }: Case, { failure }: Report): string[] {
  if (!failure) return [];
  const schedule = formatSchedule(failure.choices);
  const lines = [...failure.timeline.trimEnd().split('\n'), `${failure.finding}: ${failure.message}`];
  return [...lines, `replay: pthread-spec explore ${name} --replay ${schedule}`].map((line) => `    ${line}`);
}

function describe(subject: Case, report: Report, bound: number): string {
  const { schedules, exhaustive, failure } = report;
  const reach = exhaustive ? 'exhaustive' : `up to ${bound} preemptions`;
  const found =
    failure && `${failure.finding} in schedule ${schedules}${subject.deadlocks ? ', as intended' : ''}`;
  const summary = found ?? `${schedules} schedules, ${reach}${subject.deadlocks ? ', and no deadlock' : ''}`;
  const head = `${isGood(subject, report) ? 'ok  ' : 'FAIL'} ${subject.name}: ${subject.threads.length} threads, ${summary}`;
  return [head, ...describeFailure(subject, report)].join('\n');
}

/** Prints what goes wrong in one schedule. True if nothing does. */
export async function replayOne([subject, ...others]: Case[], schedule: string): Promise<boolean> {
  if (!subject || others.length > 0) throw new UsageError('--replay goes with the name of one case');
  const report = await replay(await bundleReference(), subject, parseSchedule(schedule));
  if (report.failure?.finding === 'bad schedule')
    throw new UsageError(`that schedule does not fit ${subject.name}: ${report.failure.message}`);
  console.log(describeFailure(subject, report).join('\n') || 'Nothing goes wrong in that schedule.');
  return !report.failure;
}

/** Prints a line for each case. True if all pass. */
export async function exploreAll(cases: Case[], preemptions?: number): Promise<boolean> {
  const code = await bundleReference();
  const bar = progress('cases', cases.length);
  const reports = new Map<Case, Report>();
  const queue = cases.toSorted((a, b) => b.threads.length - a.threads.length).values();
  const work = async (): Promise<void> => {
    for (const subject of queue) {
      reports.set(subject, await explore(code, subject, preemptions ?? defaultBound(subject)));
      bar.advance(subject.name);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  bar.finish();

  let [schedules, failed] = [0, 0];
  for (const subject of cases) {
    const report = reports.get(subject) as Report;
    console.log(describe(subject, report, preemptions ?? defaultBound(subject)));
    schedules += report.schedules;
    if (!isGood(subject, report)) failed++;
  }
  console.log(`\n${schedules} schedules: ${cases.length - failed} cases passed, ${failed} failed`);
  return failed === 0;
}
