import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DOCUMENTED } from '../../lib/compare/documented.js';
import { LIBRARIES } from '../../scripts/targets.js';
import { folderWith, pthreadSpec, run } from '../support/command.js';
import { isRecordedTarget, recorded } from '../support/recorded.js';
import { allOrSample, isFull } from '../support/sample.js';
import { missing } from '../support/tools.js';

const RUNS = isFull ? 200 : 40;

for (const { name, cc } of allOrSample(LIBRARIES, 1, ({ name }) => name)) {
  test.skipIf(missing(cc.split(' ')[0]))(
    `${name} parts from the reference only as the manual says`,
    async ({ skip }) => {
      const { target } = JSON.parse(
        (await pthreadSpec(['test', 'equal-compares-ids', '--cc', cc, '--name', name, '--format', 'json']))
          .stdout,
      );
      if (!isRecordedTarget(target)) skip('its deviations are documented for another version');
      const { code, stdout } = await pthreadSpec([
        'compare',
        '--cc',
        cc,
        '--seed',
        '1',
        '--runs',
        String(RUNS),
      ]);
      expect(stdout).toContain(`${RUNS} sequences`);
      expect(stdout).toMatch(/sequences, \d{4} calls\n.*EOWNERDEAD.*\n.*\nOther disagreements: 0\n$/);
      expect(code).toBe(0);
    },
  );
}

test.each(DOCUMENTED)('$behavior is a behavior, and records the deviation', ({ behavior, library }) => {
  const result = recorded(library ?? 'reference').results.find(({ id }) => id === behavior);
  expect(result.status).toMatch(library ? /fail|unsupported/ : /pass/);
});

test.skipIf(!isFull || missing('cc'))(
  'a wrong library is caught, and the sequence shrinks to a small C program',
  async () => {
    const cwd = folderWith({
      'wrong.h':
        '#define _GNU_SOURCE\n#include <pthread.h>\n#define pthread_spin_trylock(lock) (pthread_spin_trylock(lock), 0)\n',
    });
    const args = ['compare', '--cc', 'cc -include wrong.h', '--seed', '2', '--runs', '40', '--out', 'found'];
    const { code, stdout } = await pthreadSpec(args, { cwd });
    expect(stdout).toMatch(
      /DISAGREEMENT \w+: pthread_spin_trylock\(&spin\): 0 on .*, EBUSY on the reference/,
    );
    expect(code).toBe(1);

    const [program] = readdirSync(join(cwd, 'found')).filter((file) => file.endsWith('.c'));
    const outcome = async (...flags) => {
      await run('cc', ['-pthread', ...flags, join('found', program)], { cwd });
      return run(join(cwd, 'a.out'), []);
    };
    const [right, wrong] = [await outcome(), await outcome('-include', 'wrong.h')];
    expect([right.code, wrong.code]).toEqual([0, 1]);
    // Three threads and the lock are set up; then one call takes it and one tries to.
    expect(wrong.stdout.trim().split('\n')).toHaveLength(4 + 2 + 1);
  },
);
