// What a library's page says of its column: the failures, the changes, and the gaps.
import type { Behavior, Column, ShownResult } from '../../manual/model.js';
import { historyOf, versionsDiffer } from '../../manual/present/history.js';
import { slug } from '../../manual/vocabulary.js';
import { reason } from '../../scenario/words/reasons.js';

const LONGEST_SEGMENT = 60;

/** Each column's page. A name may be any text; one that is fit for a URL as it is keeps its address. */
export function libraryPaths(columns: Column[]): Map<string, string> {
  const segmentOf = (name: string): string =>
    slug(slug(name).replace(/\W/g, '-').slice(0, LONGEST_SEGMENT)) || 'library';
  const isFit = (name: string): number => Number(segmentOf(name) === name);
  const taken = new Set(['index']);
  const names = columns.map(({ name }) => name).sort((a, b) => isFit(b) - isFit(a));
  return new Map(
    names.map((name) => {
      let segment = segmentOf(name);
      for (let count = 2; taken.has(segment); count++) segment = `${segmentOf(name)}-${count}`;
      taken.add(segment);
      return [name, `/libraries/${segment}/`];
    }),
  );
}

function groupBy(behaviors: Behavior[], keysOf: (behavior: Behavior) => string[]): Map<string, Behavior[]> {
  const groups = new Map<string, Behavior[]>();
  for (const behavior of behaviors) {
    for (const key of new Set(keysOf(behavior))) groups.set(key, [...(groups.get(key) ?? []), behavior]);
  }
  return groups;
}

export interface Failure {
  /** The behavior that broke, or else the function. */
  cause: string;
  /** That behavior, if its own test fails. */
  failed?: Behavior;
  /** The tests whose setup it stops. */
  followers: Behavior[];
}

export function failuresOf(behaviors: Behavior[], name: string): Failure[] {
  const stopped = groupBy(behaviors, ({ results }) => {
    const setup = results[name]?.setup;
    return setup ? [setup.cause ?? `${setup.function}()`] : [];
  });
  const failing = behaviors.filter(({ results }) => results[name]?.status === 'fail');
  return [...new Set([...failing.map(({ id }) => id), ...stopped.keys()])].map((cause) => ({
    cause,
    failed: failing.find(({ id }) => id === cause),
    followers: stopped.get(cause) ?? [],
  }));
}

export type Groups = [label: string, behaviors: Behavior[]][];

const CHANGES = ['Newly failing', 'No longer failing', 'Other changes'] as const;

export function changesOf(behaviors: Behavior[], name: string): Groups {
  const groups = groupBy(behaviors, ({ results }) => {
    if (!versionsDiffer(results[name])) return [];
    const [now, ...before] = historyOf(results[name])
      .filter(({ status }) => status !== 'skipped' && status !== 'error')
      .map(({ status }) => status === 'fail');
    if (now && before.includes(false)) return [CHANGES[0]];
    return [!now && before.includes(true) ? CHANGES[1] : CHANGES[2]];
  });
  return CHANGES.flatMap((label): Groups => (groups.has(label) ? [[label, groups.get(label) ?? []]] : []));
}

const largestFirst = (groups: Map<string, Behavior[]>): Groups =>
  [...groups].sort(([, a], [, b]) => b.length - a.length);

/** Without the words of one test, so that tests with the same lack come together. */
const why = ({ observed, summary }: Pick<ShownResult, 'observed'> & { summary?: string }): string =>
  reason(observed) ??
  (observed === 'ENOSYS' ? 'a call fails with ENOSYS' : summary || observed || 'no reason is given');

/** Where the library lacks something. No library is expected to have another vendor's extension. */
export function missingFrom(behaviors: Behavior[], name: string): Groups {
  const lacking = behaviors.filter(({ results }) => results[name]?.status === 'unsupported');
  const foreign = lacking.filter(({ system }) => system?.vendor);
  const own = groupBy(lacking, ({ system, results }) => {
    const result = results[name];
    return result && !system?.vendor ? [why(result)] : [];
  });
  return [
    ...largestFirst(own),
    ...(foreign.length > 0 ? ([["a vendor's extension is missing", foreign]] as Groups) : []),
  ];
}

/** Where a test gave no verdict, and no failure of the library's is to blame. */
export const untoldOn = (behaviors: Behavior[], name: string): Groups =>
  largestFirst(
    groupBy(behaviors, ({ results }) => {
      const result = results[name];
      if (!result || result.observed === 'not run') return ['the test was not run'];
      if (result.outOfDate) return ['the test has changed since it ran'];
      if (result.status === 'error') return [`test error: ${why(result)}`];
      return result.status === 'skipped' && !result.setup ? [why(result)] : [];
    }),
  );

/** Where a test gave its verdict without some of its variants. */
export const partlyRunOn = (behaviors: Behavior[], name: string): Groups =>
  largestFirst(groupBy(behaviors, ({ results }) => results[name]?.omitted?.map(why) ?? []));
