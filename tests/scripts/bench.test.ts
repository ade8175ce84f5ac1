import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packagePath } from '../../lib/support/package.js';
import { folderWith, run } from '../support/command.js';

const compiled = (name) => JSON.stringify(pathToFileURL(packagePath('build/bench', `${name}.js`)));

test('a failing contestant or group costs only its own figures', async () => {
  const program = `
    import { atMost, interleave } from ${compiled('measure')};
    import { printRow, printTable } from ${compiled('report')};
    let rounds = 0;
    const crashes = () => { if (++rounds === 3) throw new Error('a crash'); return 1; };
    const group = (what, theirs) => async (notes) => {
      const samples = await interleave({ ours: () => 6, theirs }, 3);
      printRow({ what, beside: 'peer', unit: 'ns', target: atMost(2), ...samples });
      notes.push('A note on ' + what + '.');
    };
    await printTable([
      ['first', async (notes) => { await group('first', () => 3)(notes); throw new Error('no disk'); }],
      ['second', group('second', crashes)],
      ['third', group('third', () => 2)],
    ]);`;
  const { code, stdout, stderr } = await run(process.execPath, ['--input-type=module', '-e', program]);
  expect(stdout.split('\n').slice(2)).toEqual([
    '| first | 6.00 ns | peer | 3.00 ns | 2.00 (2.00 to 2.00) | at most 2: met |',
    '| second | 6.00 ns | peer | FAILED | none | at most 2: NOT MEASURED |',
    '| third | 6.00 ns | peer | 2.00 ns | 3.00 (3.00 to 3.00) | at most 2: MISSED |',
    '',
    'A note on first.',
    'A note on second.',
    'A note on third.',
    '',
  ]);
  expect(stderr).toBe('bench: first failed: no disk\nbench: theirs failed: a crash\n');
  expect(code).toBe(1);
});

test('the benchmarks say that a broken compiler gave no figures', async () => {
  const folder = folderWith({ cc: '#!/bin/sh\necho out of order >&2\nexit 1\n' });
  chmodSync(join(folder, 'cc'), 0o755);
  const env = { PATH: [folder, process.env.PATH].join(delimiter) };
  expect(await run(process.execPath, [packagePath('build/bench/run.js'), 'library'], { env })).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/in C.*FAILED.*FAILED.*NOT MEASURED/),
    stderr: expect.stringContaining('out of order'),
  });
});
