import type { Behavior } from '../manual/model.js';
import { historyOf } from '../manual/present/history.js';
import { REFERENCE } from '../manual/vocabulary.js';
import type { Result } from '../scenario/result.js';

/** What some version of a library did, and in which variant. */
export interface LibraryRun extends Pick<Result, 'status' | 'observed' | 'variant'> {
  target: string;
  /** The variants that it could not run. */
  omitted?: string[];
}

export const libraryRunsOf = ({ results }: Pick<Behavior, 'results'>): LibraryRun[] =>
  Object.entries(results)
    .filter(([target]) => target !== REFERENCE)
    .flatMap(([target, result]) =>
      historyOf(result).map(({ status, observed, variant, omitted }) => ({
        target,
        status,
        observed,
        variant,
        omitted: omitted?.map((one) => one.variant),
      })),
    );
