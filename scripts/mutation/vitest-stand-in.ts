// Just enough of Vitest to collect tests/pthread as plain functions. Starting Vitest for each mutant would take hours.
import { format } from 'node:util';
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const { expect } = chai;
export const collected: { name: string; body(): unknown }[] = [];

export function test(name: string, body: () => unknown): void {
  collected.push({ name, body });
}

test.each =
  (cases: unknown[]) =>
  (name: string, body: (...args: unknown[]) => unknown): void => {
    for (const each of cases)
      test(format(name, [each].flat()[0]), () => (Array.isArray(each) ? body(...each) : body(each)));
  };

/** The tester's process is killed instead. */
export function afterAll(): void {}
