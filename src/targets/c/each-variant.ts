// For a program that cannot start itself again: each variant is a run of its own, summed up as harness/variants.c does.
import type { Result } from '../../scenario/result.js';
import type { Scenario } from '../../scenario/types.js';
import { firstSurprise, type Test } from '../../scenario/verdict.js';
import { variantsOf } from '../../scenario/walk.js';

export async function runEachVariant(
  { scenario }: Test,
  run: (variant: Scenario, index: number) => Promise<Result>,
): Promise<Result> {
  const left: Result[] = [];
  let verdict: Result | undefined;
  for (const [index, one] of variantsOf(scenario).entries()) {
    const { id, status, observed, ...rest } = await run(one, index);
    const result = {
      id,
      status,
      observed,
      ...(one.variant !== undefined && { variant: one.variant }),
      ...rest,
    };
    if (status === 'unsupported' || status === 'skipped') left.push(result);
    else if (status === 'fail' || status === 'error' || firstSurprise(result.trace)) {
      verdict = result;
      break;
    } else verdict ??= result;
  }
  if (!verdict) return left[0] as Result;
  const omitted = left.map(({ status, observed, variant = '' }) => ({ status, observed, variant }));
  return { ...verdict, ...(omitted.length > 0 && { omitted }) };
}
