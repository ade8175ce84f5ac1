// A behavior's test as a program to send upstream: which variant it is of, and what its comment says.
import type { Column } from '../manual/model.js';
import { demand, evidence } from '../manual/present/answer.js';
import { type Cited, describeOrigin, describeSources } from '../manual/present/citation.js';
import { historyOf } from '../manual/present/history.js';
import { REFERENCE } from '../manual/vocabulary.js';
import type { Scenario } from '../scenario/types.js';
import { allOperations, variantsOf } from '../scenario/walk.js';
import { commentLines } from '../targets/c/emit.js';
import type { Recorded } from '../targets/repro/context.js';
import { emitRepro } from '../targets/repro/program.js';

export interface ReproOptions {
  targets: Column[];
  site?: string;
  /** By default, the one that shows the most recorded failures. */
  variant?: Scenario;
}

const isUpstream = (target: string): boolean => target === 'glibc' || target === 'musl';

/** The shortest variant on which the most libraries fail, and which the others can run. glibc and musl come first. */
function chooseVariant(scenario: Scenario, results: [string, Recorded][]): Scenario {
  const merit = ({ variant }: Scenario): number =>
    results.reduce((sum, [target, result]) => {
      const fails = result.status === 'fail' && result.variant === variant;
      const isOmitted = result.omitted?.some((one) => one.variant === variant);
      return sum + (isUpstream(target) ? 100 : 1) * (fails ? 2 : isOmitted ? -1 : 0);
    }, 0);
  const size = (variant: Scenario): number => allOperations(variant).length + variant.directions.length;
  return variantsOf(scenario).reduce((best, one) =>
    (merit(one) - merit(best) || size(best) - size(one)) > 0 ? one : best,
  );
}

export function repro(behavior: Cited, scenario: Scenario, { targets, site, variant }: ReproOptions): string {
  const results = Object.entries(behavior.results).flatMap(([target, result]) =>
    target === REFERENCE ? [] : historyOf(result).map((one): [string, Recorded] => [target, one]),
  );
  const chosen = variant ?? chooseVariant(scenario, results);
  const recorded = results.filter(([, result]) => result.variant === chosen.variant);
  const fails = recorded.some(([target, { status }]) => isUpstream(target) && status === 'fail');
  const cases = variantsOf(scenario).length;
  const lines = [
    behavior.text,
    [
      `${demand(behavior)}.`,
      describeSources(behavior.sources),
      cases > 1 ? `Shown with ${chosen.variant} (one of ${cases} cases).` : '',
    ]
      .join(' ')
      .trim(),
    fails ? evidence(behavior, targets) : '',
  ].flatMap(commentLines);
  lines.push(...commentLines(`cc -pthread repro.c && ./a.out (from ${describeOrigin(behavior, site)})`));
  const code = emitRepro(
    chosen,
    recorded.map(([, result]) => result),
  );
  return `/* ${lines.join('\n * ')} */\n${code}`;
}
