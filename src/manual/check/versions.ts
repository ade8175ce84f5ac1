// Versions of one library share a column. They are checked apart, as builds, and folded at the end.
import { isDeepStrictEqual } from 'node:util';
import type { ResultFile, Target } from '../../scenario/result.js';
import type { Problem } from '../../support/errors.js';
import type { Behavior, Column, ShownResult } from '../model.js';
import { compareVersions, isNumbered } from '../version-order.js';
import { MAIN_LIBRARIES, oneLine, REFERENCE } from '../vocabulary.js';

export interface Run extends ResultFile {
  file: string;
  /** The project answers for it, so each of its failures must be explained. */
  shipped: boolean;
}

/** One version of a library on one system. Its `name` is its column's, or `COLUMN@VERSION` if it is not the newest. */
export interface Build extends Target {
  column: string;
  runs: Run[];
}

const FIRST_COLUMNS = [REFERENCE, ...MAIN_LIBRARIES];

export const isShipped = ({ runs }: Build): boolean => runs.some(({ shipped }) => shipped);

const sameSystem = (a: Target, b: Target): boolean => a.system === b.system && a.emulator === b.emulator;

const idsIn = ({ runs }: Build): string[] => runs.flatMap(({ results }) => results.map(({ id }) => id));

/** A few tests on a newer version must not push a whole recorded run out of the lead. */
function joins(build: Build, newest: Build): boolean {
  const isComparable =
    build.name !== REFERENCE &&
    sameSystem(build, newest) &&
    (build.library ?? build.name) === (newest.library ?? newest.name) &&
    [build, newest].every(({ version }) => isNumbered(version));
  if (!isComparable) return false;
  if (isShipped(build) || !isShipped(newest) || compareVersions(build.version, newest.version) < 0)
    return true;
  const covered = new Set(idsIn(build));
  return idsIn(newest).every((id) => covered.has(id));
}

/** In the order of the columns, and in each the newest first. What fits no column under its name gets its own. */
export function buildsOf(runs: Run[], problems: Problem[]): Build[] {
  const builds: Build[] = [];
  for (const run of runs) {
    const { target } = run;
    const name = oneLine(target.name);
    const same = builds.find(
      (build) => build.name === name && build.version === target.version && sameSystem(build, target),
    );
    if (same) same.runs.push(run);
    else builds.push({ ...target, name, column: name, runs: [run] });
  }

  const columns = new Map<string, Build[]>();
  for (const build of builds) {
    const column = [build.name, oneLine(`${build.name} ${build.version}`)].find((name) => {
      const versions = columns.get(name);
      const newest = versions?.find(isShipped) ?? versions?.[0];
      return !newest || (name === build.name && joins(build, newest));
    });
    if (column) {
      const versions = [...(columns.get(column) ?? []), build];
      versions.sort((a, b) => compareVersions(b.version, a.version));
      columns.set(column, versions);
    } else {
      const message = `another target is already called ${build.name}; run the tests with --name`;
      problems.push(...build.runs.map(({ file }) => ({ file, line: 1, message })));
    }
  }

  const rank = (name: string): number => FIRST_COLUMNS.indexOf(name) + 1 || FIRST_COLUMNS.length + 1;
  return [...columns]
    .sort(([a], [b]) => rank(a) - rank(b))
    .flatMap(([column, versions]) =>
      versions.map((build, age) => ({
        ...build,
        column,
        name: age === 0 ? column : `${column}@${build.version}`,
      })),
    );
}

const byColumn = (builds: Build[]): [newest: Build, ...earlier: Build[]][] =>
  builds
    .filter(({ name, column }) => name === column)
    .map((newest) => [newest, ...builds.filter((one) => one !== newest && one.column === newest.column)]);

const asTarget = ({ column, runs: _, ...target }: Build): Target => ({ ...target, name: column });

export const columnsOf = (builds: Build[]): Column[] =>
  byColumn(builds).map(([newest, ...earlier]) => ({
    ...asTarget(newest),
    ...(earlier.length > 0 && { earlier: earlier.map(asTarget) }),
  }));

const NOT_RUN: ShownResult = { status: 'skipped', observed: 'not run', summary: '' };

/** Another wording of a dying process's message is no other outcome. */
const asTold = ({ trace, detail, message, earlierMessages, versions, ...told }: ShownResult): ShownResult =>
  told;

/** Leaves one result for each column, with its history, and deviations that name columns. */
export function foldVersions(behavior: Behavior, builds: Build[]): void {
  const { results, deviations } = behavior;
  for (const versions of byColumn(builds)) {
    const [{ column }] = versions;
    if (versions.length === 1 || !versions.some(({ name }) => results[name])) continue;
    const history: ShownResult[] = [];
    for (const { name, version } of versions) {
      const [result, newer] = [results[name] ?? NOT_RUN, history.at(-1)];
      if (newer && isDeepStrictEqual(asTold(newer), asTold(result))) {
        newer.versions?.push(version);
        if (result.message !== newer.message)
          newer.earlierMessages = { ...newer.earlierMessages, [version]: result.message ?? '' };
      } else history.push({ ...result, versions: [version] });
      if (name !== column) delete results[name];
    }
    const [newest = NOT_RUN, ...earlier] = history;
    const added = versions.filter(({ runs }) => runs.some(({ shipped }) => !shipped));
    results[column] = {
      ...newest,
      ...(earlier.length > 0 && { earlier }),
      ...(added.length > 0 && { addedVersions: added.map(({ version }) => version) }),
    };

    for (const deviation of deviations) {
      const named = versions.filter(({ name }) => deviation.targets.includes(name));
      if (named.length > 0 && named.length < versions.length) {
        deviation.versions = { ...deviation.versions, [column]: named.map(({ version }) => version) };
      }
      const names = deviation.targets.map((name) => (named.some((one) => one.name === name) ? column : name));
      deviation.targets = [...new Set(names)];
    }
  }
}
