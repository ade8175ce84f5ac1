// Puts each run's results beside their behaviors, and matches failures with their explanations.
import { blameSetups } from '../../scenario/blame.js';
import type { Result, ResultFile } from '../../scenario/result.js';
import { isSameFailure } from '../../scenario/same-failure.js';
import type { Scenario } from '../../scenario/types.js';
import { describeResult } from '../../scenario/words/result.js';
import type { Problem } from '../../support/errors.js';
import { didYouMean } from '../../support/suggest.js';
import type { Behavior, Deviation, ShownResult } from '../model.js';
import { problemAt } from '../read/problems.js';
import { compareVersions, isNumbered } from '../version-order.js';
import { REFERENCE } from '../vocabulary.js';
import { type Build, isShipped } from './versions.js';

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

/** The exported suite, and earlier versions of `test`, call a failure in a test's setup a `fail`. */
function withSetupsBlamed(
  results: Result[],
  behaviors: Map<string, Behavior>,
  scenarios: Map<string, Scenario>,
): Result[] {
  const run = results.flatMap((result) => {
    const [behavior, scenario] = [behaviors.get(result.id), scenarios.get(result.id)];
    if (!behavior || !scenario || !isCurrent(result, behavior)) return [];
    const { kind, text, functions } = behavior;
    return { test: { scenario, kind, text, functions }, result };
  });
  const blamed = new Map(blameSetups(run).map((result, index) => [run[index]?.result, result]));
  return results.map((result) => blamed.get(result) ?? result);
}

/** Under the name of each build. Of two runs of one build the later counts, unless it is out of date. */
export function addResults(
  builds: { name: string; runs: Pick<ResultFile, 'results'>[] }[],
  behaviors: Map<string, Behavior>,
  scenarios: Map<string, Scenario>,
): void {
  for (const { name, runs } of builds) {
    const results = runs.flatMap((run) => run.results);
    for (const result of name === REFERENCE ? results : withSetupsBlamed(results, behaviors, scenarios)) {
      const behavior = behaviors.get(result.id);
      const shown = behavior && show(result, behavior, scenarios.get(result.id));
      if (behavior && shown && !(shown.outOfDate && behavior.results[name])) behavior.results[name] = shown;
    }
  }
}

const failAlike = (one?: ShownResult, other?: ShownResult): boolean =>
  one?.status === 'fail' && other?.status === 'fail' && isSameFailure(one, other);

const hasTheFix = ({ version }: Build, { upstream }: Deviation): boolean =>
  upstream?.fixed !== undefined && isNumbered(version) && compareVersions(version, upstream.fixed) >= 0;

/** What `glibc` or `glibc@2.36` in a deviation stands for, or else the fault. */
function buildsMeantBy(
  written: string,
  deviation: Deviation,
  { id, results }: Behavior,
  builds: Build[],
): Build[] | string {
  const spellings = ({ column, version }: Build): string[] => [column, `${column}@${version}`];
  const named = builds.filter((build) => spellings(build).includes(written));
  const [newest] = named;
  if (!newest) {
    return `there are no results for target ${written}${didYouMean(written, builds.flatMap(spellings))}`;
  }
  const unfixed = named.filter((build) => !hasTheFix(build, deviation));
  const failing = unfixed.filter(({ name }) => results[name]?.status === 'fail');
  // It was written about what ships, whatever a user's run of another version does.
  const original = failing.find(isShipped) ?? failing[0];
  if (original) return failing.filter(({ name }) => failAlike(results[name], results[original.name]));
  const undecided = unfixed.filter(({ name }) => results[name]?.outOfDate || results[name]?.setup);
  if (undecided.length > 0) return undecided;
  const [closest] = unfixed;
  const cause = closest
    ? `${id} on ${written} is ${results[closest.name]?.status ?? 'not run'}`
    : `${written} has no results from before ${deviation.upstream?.fixed}`;
  return `no failure is behind this deviation: ${cause}`;
}

/** Makes the deviation's `targets` the names of builds, and returns the faults. */
export function addDeviation(deviation: Deviation, behavior: Behavior, builds: Build[]): string[] {
  const meanings = deviation.targets.map((written) => buildsMeantBy(written, deviation, behavior, builds));
  const faults = meanings.filter((meaning) => typeof meaning === 'string');
  const meant = meanings.filter((meaning) => typeof meaning !== 'string').flat();
  if (deviation.upstream && new Set(meant.map(({ library, column }) => library ?? column)).size > 1) {
    faults.push('fixed, fix and report are about one library; write a deviation for each');
  }
  deviation.targets = [...new Set(meant.map(({ name }) => name))];
  behavior.deviations.push(deviation);
  return faults;
}

/** Gives each failure what its deviation knows. One library failing alike on two machines needs one explanation. */
export function applyDeviations({ results, deviations }: Behavior, builds: Build[]): void {
  const explaining = (name: string): Deviation[] => deviations.filter((one) => one.targets.includes(name));
  for (const build of builds) {
    const { name, column, library = column } = build;
    const own = results[name];
    if (own?.status !== 'fail') continue;
    if (explaining(name).length === 0 && library !== column) {
      const alike = builds.filter((one) => one.column === library && failAlike(own, results[one.name]));
      const original = alike.find(({ version }) => version === build.version) ?? alike[0];
      for (const deviation of original ? explaining(original.name) : []) {
        if (!hasTheFix(build, deviation)) deviation.targets.push(name);
      }
    }
    const cause = explaining(name).find((one) => one.cause)?.cause;
    if (cause) own.cause = cause;
    const upstream = explaining(name).find((one) => one.upstream)?.upstream;
    if (upstream) own.upstream = upstream;
  }
}

export function unexplainedFailures(builds: Build[], behaviors: Map<string, Behavior>): Problem[] {
  return builds.flatMap(({ name, column, version, runs }) => {
    const hasHistory = builds.some((other) => other.column === column && other.name !== name);
    const results = runs.filter(({ shipped }) => shipped).flatMap((run) => run.results);
    return results.flatMap((result) => {
      const behavior = behaviors.get(result.id);
      if (!behavior || !isCurrent(result, behavior) || result.status !== 'fail') return [];
      if (behavior.results[name]?.setup) return [];
      const failure = `${behavior.id} fails on ${hasHistory ? `${column}@${version}` : name} (${result.observed})`;
      if (name === REFERENCE) return problemAt(behavior, failure);
      if (behavior.deviations.some(({ targets }) => targets.includes(name))) return [];
      return problemAt(behavior, `${failure}, and no :::deviation explains it`);
    });
  });
}
