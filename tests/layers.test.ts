// Imports between folders point one way. Biome's noImportCycles sees only files.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../lib/support/package.js';

/** Lowest first. A folder of src/ imports only from the rows before its own. */
const LAYERS = [
  ['support', 'pthread', 'scenario'],
  ['manual', 'targets', 'explore'],
  ['compare', 'project'],
  ['site'],
  ['cli'],
];

const files = readdirSync(packagePath('src'), { recursive: true })
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => /\.(ts|astro)$/.test(file));

const imports = files.flatMap((from) =>
  [...readFileSync(packagePath('src', from), 'utf8').matchAll(/(?:from |import |import\()'(\.[^']+)'/g)].map(
    ([, path]) => ({ from, to: posix.join(posix.dirname(from), path) }),
  ),
);

/** For each import that leaves a folder for one beside it, the two folders, as `from` and `to`. */
const crossings = imports.flatMap(({ from, to }) => {
  const paths = [from, to].map((file) => file.split('/'));
  const depth = 1 + paths[0].findIndex((name, index) => name !== paths[1][index]);
  if (paths.some((path) => path.length === depth)) return [];
  const [fromFolder, toFolder] = paths.map((path) => path.slice(0, depth).join('/'));
  return { from: fromFolder, to: toFolder, depth, said: `${from} imports ${to}` };
});

const importsWhere = (isWrong) => crossings.filter(isWrong).map(({ said }) => said);

test('each folder of src/ has a layer, and imports only from lower ones', () => {
  expect([...new Set(files.map((file) => file.split('/')[0]))].sort()).toEqual(LAYERS.flat().sort());
  const layerOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));
  expect(importsWhere(({ from, to, depth }) => depth === 1 && layerOf(to) >= layerOf(from))).toEqual([]);
});

test('no folders import each other in a circle', () => {
  const leadsBack = ({ from, to }) => {
    const reached = new Set([to]);
    for (const folder of reached)
      for (const each of crossings) if (each.from === folder) reached.add(each.to);
    return reached.has(from);
  };
  expect(importsWhere(leadsBack)).toEqual([]);
});

test('the core of the reference imports nothing from above', () => {
  const ofCore = imports.filter(({ from }) => from.startsWith('pthread/core/'));
  expect(ofCore).not.toEqual([]);
  expect(ofCore.filter(({ to }) => !to.startsWith('pthread/core/'))).toEqual([]);
});

test('the reference has its entry points, its core, its runtime, and families named as in spec-tests/', () => {
  const families = readdirSync(packagePath('spec-tests'));
  const rest = readdirSync(packagePath('src/pthread')).filter((name) => !families.includes(name));
  expect(rest.sort()).toEqual(['core', 'index.ts', 'internal.ts', 'runtime']);
});
