// Apart from the tests that judge mutants, since instrumenting an arrow function takes its name.
import { expect, test } from 'vitest';
import * as library from '../../../lib/pthread/index.js';

test('every exported function knows its name', () => {
  const functions = Object.entries(library).filter(([, value]) => typeof value === 'function');
  expect(functions.map(([, call]) => call.name)).toEqual(functions.map(([name]) => name));
});
