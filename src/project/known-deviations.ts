// The failures that the manual explains, for `test` to know again.
import type { Nodes } from 'mdast';
import type { Behavior, Manual } from '../manual/model.js';
import { deviationsOf, resultIn, upstreamNotes, versionsOf } from '../manual/present/history.js';
import { compareVersions, isNumbered } from '../manual/version-order.js';
import { oneLine } from '../manual/vocabulary.js';
import type { Result, Target } from '../scenario/result.js';
import { type Failure, isSameFailure } from '../scenario/same-failure.js';

export interface KnownDeviation {
  id: string;
  hash?: string;
  library: string;
  /** The recorded run, such as `glibc 2.36`. */
  seenIn: string;
  version: string;
  failure: Failure;
  text: string;
  fixed?: string;
  /** Where it is the emulator's doing, that one. */
  emulator?: string;
}

const textOf = (node: Nodes): string =>
  'value' in node
    ? node.value
    : 'children' in node
      ? node.children.map(textOf).join(node.type === 'list' ? ' ' : '')
      : ' ';

function deviationsIn({ targets }: Manual, behavior: Behavior): KnownDeviation[] {
  return targets.flatMap((column) =>
    versionsOf(column).flatMap((version) => {
      const result = resultIn(behavior.results[column.name], version);
      const deviations = deviationsOf(behavior, column.name, version);
      if (result?.status !== 'fail' || deviations.length === 0) return [];
      const paragraphs = deviations.flatMap(({ children }) => children.map((child) => textOf(child)));
      const notes = upstreamNotes(result.upstream).map(({ text, url }) =>
        url ? `${text}: ${url}` : `${text}.`,
      );
      return {
        id: behavior.id,
        hash: behavior.test?.hash,
        library: column.library ?? column.name,
        seenIn: `${column.name} ${version}`,
        version,
        failure: { observed: result.observed, variant: result.variant, trace: result.trace },
        text: oneLine([...paragraphs, ...notes].join(' ')),
        fixed: result.upstream?.fixed,
        emulator: result.cause === 'emulator' ? (column.emulator ?? column.name) : undefined,
      };
    }),
  );
}

export const knownDeviations = (manual: Manual): KnownDeviation[] =>
  manual.behaviors.flatMap((behavior) =>
    behavior.deviations.length > 0 ? deviationsIn(manual, behavior) : [],
  );

/** What the manual says of this very failure of this library, if anything. */
export function explanationOf(result: Result, target: Target, known: KnownDeviation[]): string | undefined {
  const hasTheFix = ({ fixed }: KnownDeviation): boolean =>
    fixed !== undefined && isNumbered(target.version) && compareVersions(target.version, fixed) >= 0;
  const alike = known
    .filter(({ id, hash, library }) => id === result.id && hash === result.hash && library === target.library)
    .filter((one) => isSameFailure(one.failure, result) && !hasTheFix(one))
    .filter(({ emulator }) => emulator === undefined || emulator === target.emulator);
  const closest = alike.find(({ version }) => version === target.version) ?? alike[0];
  return closest && `as in ${closest.seenIn}: ${closest.text}`;
}
