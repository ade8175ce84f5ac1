// The entries of behaviors.json and of `search --format json`.
import type { Kind } from '../../scenario/result.js';
import type { Behavior, Manual, ShownResult, Source } from '../model.js';
import { historyOf, resultIn } from './history.js';

type Verdict = Pick<
  ShownResult,
  'status' | 'observed' | 'summary' | 'message' | 'outOfDate' | 'cause' | 'upstream' | 'setup'
>;

export interface Entry {
  id: string;
  kind: Kind;
  text: string;
  functions: string[];
  url: string;
  /** Of each target's newest version. */
  results: Record<string, Verdict>;
  /** For each target with several versions, the result of each, the newest first. */
  history?: Record<string, (Verdict & { version: string })[]>;
  /** The POSIX options that it depends on, by margin code; `A|B` means either. */
  options?: string[];
  /** It is our inference, and not its sources' words. */
  ourReading?: true;
  /** Who offers an extension. */
  system?: string;
  /** The extension is known from its vendor's documents, and no result is from that system. */
  documentedByVendor?: true;
  page: { name: string; section: 3 | 7; url: string };
  sources: Source[];
  test?: { hash: string; onlyInC?: string };
}

/** `site` is the URL of the site's root. Without one, the path stays as it is. */
export const siteUrl = (path: string, site = ''): string => site.replace(/\/+$/, '') + path;

const toVerdict = ({
  status,
  observed,
  summary,
  message,
  outOfDate,
  cause,
  upstream,
  setup,
}: ShownResult): Verdict => ({
  status,
  observed,
  summary,
  ...(message && { message }),
  ...(outOfDate && { outOfDate }),
  ...(cause && { cause }),
  ...(upstream && { upstream }),
  ...(setup && { setup }),
});

const byVersion = (newest: ShownResult) =>
  historyOf(newest).flatMap((result) =>
    (result.versions ?? []).map((version) => ({
      version,
      ...toVerdict(resultIn(result, version) ?? result),
    })),
  );

/** A version that a user added also has a key of its own, such as `glibc 2.39`, which scripts rely on. */
const keyedVerdicts = ([name, result]: [string, ShownResult]): [string, Verdict][] => [
  [name, toVerdict(result)],
  ...(result.addedVersions ?? []).map((version): [string, Verdict] => [
    `${name} ${version}`,
    toVerdict(resultIn(result, version) ?? result),
  ]),
];

export function toEntry(behavior: Omit<Behavior, 'children' | 'deviations'>, site?: string): Entry {
  const { id, kind, text, functions, url, results, options, ourReading, system, page, sources, test } =
    behavior;
  const versioned = Object.entries(results).filter(([, { versions }]) => versions);
  return {
    id,
    kind,
    text,
    functions,
    url: siteUrl(url, site),
    results: Object.fromEntries(Object.entries(results).flatMap(keyedVerdicts)),
    ...(versioned.length > 0 && {
      history: Object.fromEntries(versioned.map(([name, result]) => [name, byVersion(result)])),
    }),
    ...(options && { options }),
    ...(ourReading && { ourReading }),
    ...(system && { system: system.id }),
    ...(system?.vendor && { documentedByVendor: true }),
    page: { ...page, url: siteUrl(page.url, site) },
    sources,
    ...(test && { test: { hash: test.hash, ...(test.onlyInC && { onlyInC: test.onlyInC }) } }),
  };
}

export function behaviorsJson({ behaviors, targets, retired }: Manual, site?: string) {
  return {
    format: 1,
    targets,
    behaviors: behaviors.map((behavior) => toEntry(behavior, site)),
    retired: retired.map((entry) => ({ ...entry, url: siteUrl(entry.url, site) })),
  };
}
