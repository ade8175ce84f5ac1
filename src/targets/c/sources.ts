// The hand-written C that every emitted test is built with.
import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package.js';

/** In the order in which they make one translation unit. */
const HARNESS_PARTS = [
  'state',
  'grace',
  'proc',
  'linux',
  'portable',
  'emscripten',
  'interrupt',
  'forked',
  'threaded',
  'system',
  'record',
  'race',
  'words',
  'report',
  'variants',
  'doubts',
  'supervise',
  'trial',
];

const texts = new Map<string, string>();

export function cSource(...path: string[]): string {
  const file = packagePath('src', 'targets', 'c', ...path);
  const text = texts.get(file) ?? readFileSync(file, 'utf8');
  texts.set(file, text);
  return text;
}

export const harnessHeader = (): string => cSource('harness', 'spec.h');
export const harnessCode = (): string =>
  HARNESS_PARTS.map((part) => cSource('harness', `${part}.c`)).join('\n');

/** For building the header, the harness and the tests as separate files. */
export const includingHeader = (code: string): string => `#include "spec.h"\n${code}`;

/** Needs all that the harness needs, and nothing else. */
export const EMPTY_TEST = includingHeader(`static struct spec_test test;
int main(int argc, char **argv) { spec_supervise(argc, argv, &test); return 0; }\n`);

/** Some systems keep parts of the C library in these. */
export const SPLIT_LIBRARIES = ['-lm', '-lrt', '-ldl', '-latomic'];
