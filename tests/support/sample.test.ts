import { expect, test } from 'vitest';
import { allOrSample, sampleOf } from './sample.js';

test.runIf(process.env.npm_lifecycle_event === 'test:full')('the full run leaves nothing out', () => {
  expect(allOrSample(['a', 'b'], 1)).toEqual(['a', 'b']);
});

test('a sample keeps its size and nearly all of its members as the list grows', () => {
  const names = Array.from({ length: 200 }, (_, index) => `behavior-${index}`);
  for (let length = 20; length < names.length; length++) {
    const [before, after] = [length, length + 1].map((end) => sampleOf(names.slice(0, end), 20));
    expect(after).toHaveLength(20);
    expect(before.filter((name) => !after.includes(name)).length).toBeLessThanOrEqual(1);
  }
  expect(sampleOf(names, 20)).not.toEqual(names.slice(0, 20));
});
