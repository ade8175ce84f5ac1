// The suite as a folder of plain C, for a system without Node.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Test } from '../../scenario/verdict.js';
import { emitC } from './emit.js';
import { MISSING } from './missing.js';
import {
  cSource,
  EMPTY_TEST,
  harnessCode,
  harnessHeader,
  includingHeader,
  SPLIT_LIBRARIES,
} from './sources.js';

const sedRule = ([pattern, wording]: readonly [string, string]): string =>
  `s|.*${pattern.replace(/[()]/g, '\\$&')}.*|${wording.replace('$1', '\\1')}|p\n`;

export function exportC(folder: string, tests: Test[]): void {
  const programs = tests.map(({ scenario }) => `\\\n\ttests/${scenario.id}.exe`).join(' ');
  const files: Record<string, string> = {
    'README.md': cSource('export', 'README.md'),
    Makefile: cSource('export', 'Makefile.in')
      .replace('@PROGRAMS@', () => programs)
      .replace('@SPLIT_LIBRARIES@', SPLIT_LIBRARIES.join(' ')),
    'run.sh': cSource('export', 'run.sh'),
    'missing.sed': MISSING.map(sedRule).join(''),
    'tests.txt': tests.map(({ scenario, hash }) => `${scenario.id} ${hash}\n`).join(''),
    'spec.h': harnessHeader(),
    'harness.c': includingHeader(harnessCode()),
    'empty.c': EMPTY_TEST,
    'probe.c': includingHeader(cSource('probe.c')),
    ...Object.fromEntries(tests.map((test) => [`tests/${test.scenario.id}.c`, emitC(test).body])),
  };
  mkdirSync(join(folder, 'tests'), { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text, { mode: name.endsWith('.sh') ? 0o777 : 0o666 });
  }
}
