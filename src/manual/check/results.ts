// Puts each run's results beside their behaviors, and matches failures with their explanations.
import type { Result, ResultFile, Target } from '../../scenario/result.js';
import type { Scenario } from '../../scenario/types.js';
import { describeResult } from '../../scenario/words/result.js';
import type { Problem } from '../../support/errors.js';
import { didYouMean } from '../../support/suggest.js';
import type { Behavior, Deviation, ShownResult } from '../model.js';
import { problemAt } from '../read/problems.js';
import { MAIN_LIBRARIES, oneLine, REFERENCE } from '../vocabulary.js';

export interface Run extends ResultFile {
  file: string;
  /** The project answers for it, so each of its failures must be explained. */
  shipped: boolean;
}

const FIRST_TARGETS = [REFERENCE, ...MAIN_LIBRARIES];

const sameLibrary = (a: Target, b: Target): boolean =>
  a.version === b.version && a.system === b.system && a.emulator === b.emulator;

const isCurrent = ({ hash }: Result, { test }: Behavior): boolean =>
  hash !== undefined && hash === test?.hash;

function show(result: Result, behavior: Behavior, scenario: Scenario | undefined): ShownResult {
  if (!scenario || !isCurrent(result, behavior)) {
    return { status: 'skipped', observed: 'out of date', summary: '', outOfDate: true };
  }
  const { id: _id, hash: _hash, ...shown } = result;
  return {
    ...shown,
    summary: describeResult({ scenario, kind: behavior.kind, text: behavior.text }, result),
  };
}

/** Runs of one library share a column. Another version under a name in use gets its own. */
export function addResults(
  runs: Run[],
  behaviors: Map<string, Behavior>,
  scenarios: Map<string, Scenario>,
  problems: Problem[],
): Target[] {
  const targets = new Map<string, Target>();
  for (const { target, results, file } of runs) {
    const name = [target.name, `${target.name} ${target.version}`]
      .map(oneLine)
      .find((candidate) => sameLibrary(targets.get(candidate) ?? target, target));
    if (!name) {
      const message = `another target is already called ${target.name}; run the tests with --name`;
      problems.push({ file, line: 1, message });
      continue;
    }
    if (!targets.has(name)) targets.set(name, { ...target, name });
    for (const result of results) {
      const behavior = behaviors.get(result.id);
      const shown = behavior && show(result, behavior, scenarios.get(result.id));
      if (behavior && shown && !(shown.outOfDate && behavior.results[name])) behavior.results[name] = shown;
    }
  }
  const rank = ({ name }: Target): number => FIRST_TARGETS.indexOf(name) + 1 || FIRST_TARGETS.length + 1;
  return [...targets.values()].sort((a, b) => rank(a) - rank(b));
}

export function addDeviation(deviation: Deviation, behavior: Behavior, targets: Target[]): string[] {
  const faults = deviation.targets.flatMap((name) => {
    const names = targets.map((target) => target.name);
    if (!names.includes(name)) return `there are no results for target ${name}${didYouMean(name, names)}`;
    const result = behavior.results[name];
    if (result?.status === 'fail' || result?.outOfDate) return [];
    return `no failure is behind this deviation: ${behavior.id} on ${name} is ${result?.status ?? 'not run'}`;
  });
  behavior.deviations.push(deviation);
  return faults;
}

/** Gives each failure its deviation's cause. One library failing alike on two machines needs one explanation. */
export function applyDeviations({ results, deviations }: Behavior, targets: Target[]): void {
  const explaining = (name: string): Deviation[] => deviations.filter((one) => one.targets.includes(name));
  for (const { name, library = name } of targets) {
    const [own, original] = [results[name], results[library]];
    if (own?.status !== 'fail') continue;
    if (explaining(name).length === 0 && original?.status === 'fail' && original.observed === own.observed) {
      for (const deviation of explaining(library)) deviation.targets.push(name);
    }
    const cause = explaining(name).find((one) => one.cause)?.cause;
    if (cause) own.cause = cause;
  }
}

export function unexplainedFailures(runs: Run[], behaviors: Map<string, Behavior>): Problem[] {
  return runs
    .filter(({ shipped }) => shipped)
    .flatMap(({ target: { name }, results }) =>
      results.flatMap((result) => {
        const behavior = behaviors.get(result.id);
        if (!behavior || !isCurrent(result, behavior) || result.status !== 'fail') return [];
        const failure = `${behavior.id} fails on ${name} (${result.observed})`;
        if (name === REFERENCE) return problemAt(behavior, failure);
        if (behavior.deviations.some(({ targets }) => targets.includes(name))) return [];
        return problemAt(behavior, `${failure}, and no :::deviation explains it`);
      }),
    );
}
