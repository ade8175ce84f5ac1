import type { Behavior } from '../manual/model.js';
import type { Test } from '../scenario/verdict.js';
import type { Reading } from './read.js';

/** Each behavior's scenario, with what the manual says of it, in reading order. */
export function testsOf({ manual, scenarios }: Reading, behaviors: Behavior[] = manual.behaviors): Test[] {
  const byId = new Map(scenarios.map((loaded) => [loaded.scenario.id, loaded]));
  return behaviors.flatMap(({ id, kind, text, system, ourReading }) => {
    const loaded = byId.get(id);
    return loaded
      ? { scenario: loaded.scenario, hash: loaded.hash, kind, text, system: system?.id, ourReading }
      : [];
  });
}

/** A test, with what a pattern is matched against. */
export interface ChoosableTest extends Pick<Behavior, 'id' | 'functions'> {
  test: Test;
}

export function choosableTests(reading: Reading): ChoosableTest[] {
  const functionsOf = new Map(reading.manual.behaviors.map(({ id, functions }) => [id, functions]));
  return testsOf(reading).map((test) => ({
    id: test.scenario.id,
    functions: functionsOf.get(test.scenario.id) ?? [],
    test,
  }));
}
