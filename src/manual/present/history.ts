// Reading the versions in a column. Pure, so that a browser can use it.
import type { Behavior, Column, Deviation, ShownResult, Upstream } from '../model.js';

/** The newest first. */
export const versionsOf = ({ version, earlier = [] }: Column): string[] => [
  version,
  ...earlier.map((target) => target.version),
];

/** A result and those before it, the newest first. Neighbors differ, and none has an `earlier` of its own. */
export function historyOf(result: ShownResult | undefined): ShownResult[] {
  if (!result) return [];
  const { earlier = [], ...newest } = result;
  return [newest, ...earlier];
}

/** What one version of a column did. In a column with one version, `version` is not looked at. */
export function resultIn(result: ShownResult | undefined, version: string): ShownResult | undefined {
  const found = historyOf(result).find(({ versions }) => versions?.includes(version) ?? true);
  if (!found?.earlierMessages) return found;
  const { earlierMessages, ...own } = found;
  return { ...own, message: earlierMessages[version] ?? own.message };
}

/** What the library printed as it died. `versions` is empty unless they worded it differently. */
export function messagesOf(result: ShownResult | undefined): { versions: string[]; message: string }[] {
  const { message = '', earlierMessages, versions = [] } = result ?? {};
  const wordings = new Map<string, string[]>(earlierMessages ? [] : [[message, []]]);
  for (const version of earlierMessages ? versions : []) {
    const words = earlierMessages?.[version] ?? message;
    wordings.set(words, [...(wordings.get(words) ?? []), version]);
  }
  return [...wordings].flatMap(([message, versions]) => (message ? { versions, message } : []));
}

/** Two versions ran the test, and did different things. */
export function versionsDiffer(result: ShownResult | undefined): boolean {
  const ran = historyOf(result).filter(({ status }) => status !== 'skipped' && status !== 'error');
  return new Set(ran.map(({ status, observed }) => `${status} ${observed}`)).size > 1;
}

/** Each result with a name for who had it: the column's, and its versions where they differ. */
export const labeledResults = (
  { results }: Pick<Behavior, 'results'>,
  columns: string[],
): { label: string; result: ShownResult }[] =>
  columns.flatMap((name) =>
    historyOf(results[name]).map((result, _, history) => ({
      label: history.length > 1 ? `${name} ${result.versions?.join(' and ')}` : name,
      result,
    })),
  );

/** Why that version of a column fails. */
export const deviationsOf = ({ deviations }: Behavior, column: string, version: string): Deviation[] =>
  deviations.filter(
    ({ targets, versions }) => targets.includes(column) && (versions?.[column]?.includes(version) ?? true),
  );

/** Such as `glibc 2.36, musl`. */
export const whoDeviates = ({ targets, versions }: Deviation): string =>
  targets.map((name) => (versions?.[name] ? `${name} ${versions[name].join(' and ')}` : name)).join(', ');

/** The words for what a library's own project has done about a failure, each with its link. */
export function upstreamNotes({ fixed, fix, report }: Upstream = {}): { text: string; url?: string }[] {
  return [
    ...(report ? [{ text: 'Reported upstream', url: report }] : []),
    ...(fixed || fix ? [{ text: fixed ? `Fixed in ${fixed}` : 'Fixed upstream', url: fix }] : []),
  ];
}

const lighten = ({ trace, detail, omitted, variant, earlier, ...verdict }: ShownResult): ShownResult => ({
  ...verdict,
  ...(earlier && { earlier: earlier.map(lighten) }),
});

/** Only what a citation needs. */
export const verdictsOf = ({ results }: Pick<Behavior, 'results'>): Behavior['results'] =>
  Object.fromEntries(Object.entries(results).map(([name, result]) => [name, lighten(result)]));
