// One behavior, one test.
import type { Scenario } from '../../scenario/types.js';
import { allOperations, undefinedIds, variantsOf } from '../../scenario/walk.js';
import type { Problem } from '../../support/errors.js';
import { didYouMean } from '../../support/suggest.js';
import type { Behavior, Place } from '../model.js';
import { leastOptions } from '../posix-options.js';
import { describePlace, problemAt } from '../read/problems.js';

export interface WrittenScenario extends Place {
  scenario: Scenario;
  hash: string;
  source: string;
}

/** `ids` also has those of faulty blocks, which are reported already. */
export function pairTests(
  behaviors: Map<string, Behavior>,
  ids: Set<string>,
  scenarios: WrittenScenario[],
): Problem[] {
  const problems: Problem[] = [];
  const tests = new Map<string, WrittenScenario>();
  for (const test of scenarios) {
    const { id } = test.scenario;
    const first = tests.get(id);
    if (first) problems.push(problemAt(test, `duplicate test ${id}, first at ${describePlace(first)}`));
    else tests.set(id, test);
  }

  const untested = [...behaviors.keys()].filter((id) => !tests.has(id));
  for (const [id, test] of tests) {
    if (!ids.has(id)) problems.push(problemAt(test, `test ${id} has no behavior${didYouMean(id, untested)}`));
    for (const reported of new Set(variantsOf(test.scenario).flatMap(undefinedIds))) {
      if (reported === id || ids.has(reported)) continue;
      problems.push(problemAt(test, `test ${id} expects a report of ${reported}, which is no behavior`));
    }
  }

  for (const behavior of behaviors.values()) {
    const test = tests.get(behavior.id);
    if (!test) {
      problems.push(problemAt(behavior, `behavior ${behavior.id} has no test`));
      continue;
    }
    const { scenario, hash, file, line } = test;
    const variants = variantsOf(scenario);
    behavior.test = {
      hash,
      get source() {
        return test.source;
      },
      file,
      line,
      ...(variants.every(({ onlyInC }) => onlyInC) && { onlyInC: scenario.onlyInC }),
    };
    const common = scenario.options.filter((option) =>
      variants.every(({ options }) => options.includes(option)),
    );
    const options = leastOptions(behavior.options ?? (behavior.system ? [] : common));
    behavior.options = options.length > 0 ? options : undefined;
    const fault = variants.map((variant) => faultOfKind(behavior, variant)).find(Boolean);
    if (fault)
      problems.push(problemAt(behavior, `${behavior.id} is ${behavior.kind}, but its test ${fault}`));
  }
  return problems;
}

function faultOfKind({ kind }: Behavior, scenario: Scenario): string | undefined {
  const misuses = undefinedIds(scenario).length > 0;
  const mayFail = allOperations(scenario).some((operation) => 'optional' in operation && operation.optional);
  if (misuses && kind !== 'undefined') return 'makes an undefined call';
  if (!misuses && kind === 'undefined' && !scenario.onlyInC) return 'marks no call as undefined';
  // Only the reference can be driven into some errors that POSIX or a vendor requires.
  if (mayFail && kind === 'unspecified') return 'has a call that "may fail"';
  if (!mayFail && kind === 'optional') return 'has no call that "may fail"';
  return undefined;
}
