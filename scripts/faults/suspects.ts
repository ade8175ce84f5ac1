// For a fault that names no behavior: the tests that could see it, likeliest first.
import MiniSearch from 'minisearch';
import type { Test } from '../../src/scenario/verdict.js';
import { UsageError } from '../../src/support/errors.js';
import { readTextFile } from '../../src/support/text-file.js';
import { runCommand } from '../../src/targets/c/command.js';
import { emitC } from '../../src/targets/c/emit.js';
import { harnessCode, harnessHeader } from '../../src/targets/c/sources.js';
import { watchdogMs } from '../../src/targets/watchdog.js';
import type { Fault } from './fault.js';

/** What a program writes, where glibc's headers or static stubs call something else. */
const WRITTEN_AS: Record<string, string> = { __register_atfork: 'pthread_atfork' };

const namesIn = (code: string): Set<string> => new Set(code.replace(/\/\*[\s\S]*?\*\//g, ' ').match(/\w+/g));

/** The functions that the library defines for others, and those that it calls. */
async function symbolsOf(library: string): Promise<{ defined: string[]; called: string[] }> {
  const { code, stdout, stderr } = await runCommand(['nm', '-D', '-P', library], watchdogMs());
  if (code !== 0) throw new UsageError(`nm cannot read ${library}: ${stderr.trim()}`);
  const ofType = (types: string): string[] =>
    [...stdout.matchAll(new RegExp(`^(\\w+)\\S* [${types}]`, 'gm'))].map(
      ([, name = '']) => WRITTEN_AS[name] ?? name,
    );
  return { defined: ofType('TWi'), called: ofType('U') };
}

export function suspectsAmong(tests: Test[]): (fault: Fault, library: string) => Promise<Test[]> {
  // The emitted C holds the aids' code too.
  const names = tests.map((test) => namesIn(emitC(test).body));
  const ofHarness = namesIn(harnessHeader() + harnessCode());
  const index = new MiniSearch({ fields: ['name', 'text', 'code'], tokenize: (text) => text.split(/\W+/) });
  index.addAll(
    tests.map(({ scenario, text }, id) => ({
      id,
      name: scenario.id,
      text,
      code: [...(names[id] ?? [])].join(),
    })),
  );
  /** Other functions may be reached by a macro, by the harness or from inside the C library. */
  const isReachedOnlyByName = (name: string): boolean =>
    /^(pthread|sem)_/.test(name) && !ofHarness.has(name) && names.some((used) => used.has(name));

  return async (fault, library) => {
    const { defined, called } = await symbolsOf(library);
    const mayActAtLoad =
      readTextFile(fault.file).includes('constructor') &&
      called.some((name) => /^(pthread_|sem_|sig|set)/.test(name));
    const inDoubt = mayActAtLoad || defined.length === 0 || !defined.every(isReachedOnlyByName);
    const found = index.search([fault.name, fault.description, ...defined].join(' '), { boost: { name: 2 } });
    const likeliest = [...new Set<number>([...found.map(({ id }) => id), ...tests.keys()])];
    const reaching = likeliest.filter((id) => defined.some((name) => names[id]?.has(name)));
    return [...new Set([...reaching, ...(inDoubt ? likeliest : [])])].flatMap((id) => tests[id] ?? []);
  };
}
