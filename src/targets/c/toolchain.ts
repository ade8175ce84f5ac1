// One compiler command: builds the harness once, and each test once for as long as nothing changes.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { UsageError } from '../../support/errors.js';
import { temporaryFolderFailure } from '../../support/paths.js';
import { explaining, fullDiskIn } from '../../support/system-errors.js';
import {
  cacheFolder,
  candidatesOnPath,
  digest,
  fingerprint,
  removeScratchFolder,
  scratchFolder,
} from './cache.js';
import { type Finished, runCommand } from './command.js';
import { whatIsMissing } from './missing.js';
import { cSource, harnessCode, harnessHeader, includingHeader } from './sources.js';

/** A program, or the compiler's words on why there is none. */
export type Built = { program: string } | { failure: string };

export interface Toolchain {
  /** Prints what the library is. */
  probe: string;
  /** The headers and libraries that the probe was built from, where the compiler tells. */
  inputs: string[];
  /** `source` includes spec.h and is linked with the harness. */
  build(name: string, source: string): Promise<Built>;
  close(): void;
}

const C_FLAGS = ['-std=c11', '-pthread', '-Werror=implicit-function-declaration'];
const COMPILER_TIMEOUT_MS = 300_000;
const COMPILER_VARIABLES = [
  'CPATH',
  'C_INCLUDE_PATH',
  'LIBRARY_PATH',
  'COMPILER_PATH',
  'GCC_EXEC_PREFIX',
  'REALGCC',
  'SDKROOT',
];
/** MinGW would add the suffix itself, and other systems do not mind it. */
const SUFFIX = '.exe';

/** Other runs may share the cache, so a file appears there whole or not at all. */
function publish(file: string, text: string): void {
  const temporary = `${file}.${randomUUID()}`;
  explaining(`cannot write in ${dirname(file)}`, () => writeFileSync(temporary, text));
  renameSync(temporary, file);
}

const readIfPresent = (file: string): string | undefined =>
  existsSync(file) ? readFileSync(file, 'utf8') : undefined;

export async function openToolchain(cc: string[], cache: boolean): Promise<Toolchain> {
  const scratch = scratchFolder();
  const write = (name: string, text: string): string => {
    explaining(temporaryFolderFailure(), () => writeFileSync(join(scratch, name), text));
    return join(scratch, name);
  };
  write('spec.h', harnessHeader());
  // Sources and libraries in the command go to the end of the link, where they belong.
  const linked = cc.filter((word, index) => index > 0 && /^-l|^[^-].*\.(c|o|a|so)$/.test(word));
  const compiler = [...cc.filter((word) => !linked.includes(word)), ...C_FLAGS];

  async function compileInto(output: string, ...args: string[]): Promise<Finished> {
    const temporary = join(dirname(output), `${randomUUID()}${SUFFIX}`);
    const command = [...compiler, ...args, ...(args.includes('-c') ? [] : linked), '-o', temporary];
    const finished = await runCommand(command, COMPILER_TIMEOUT_MS);
    if (finished.code === 0 && existsSync(temporary)) renameSync(temporary, output);
    else rmSync(temporary, { force: true });
    // This is no verdict on the library.
    const full = finished.code !== 0 && fullDiskIn(finished.stderr);
    if (full) throw new UsageError(`${cc.join(' ')} cannot write in ${dirname(output)} or TMPDIR: ${full}`);
    return finished;
  }

  const cannotBuild = (what: string, { stderr }: Finished): UsageError =>
    new UsageError(`${cc.join(' ')} cannot build ${what}\n${stderr.trim()}`.trim());

  /** Builds the probe, asking which files went into it. A compiler that cannot say gets no cache. */
  async function buildProbe(output: string): Promise<string[] | undefined> {
    const source = write('probe.c', includingHeader(cSource('probe.c')));
    const depends = join(scratch, 'probe.d');
    const traced = await compileInto(output, source, '-MD', '-MF', depends, '-Wl,-t');
    if (!existsSync(output)) {
      const plain = await compileInto(output, source);
      if (!existsSync(output)) throw cannotBuild('a program that includes <pthread.h>', plain);
      return undefined;
    }
    const headers = (readIfPresent(depends) ?? '')
      .split(/(?<!\\)\s+/)
      .map((word) => word.replaceAll('\\ ', ' '));
    const libraries = traced.stdout
      .split('\n')
      .map((line) => /^-l\S+ \((.*)\)$|^(.*?)(\(.*\))?$/.exec(line))
      .map((found) => found?.[1] ?? found?.[2] ?? '');
    const lasting = (files: string[]): string[] =>
      files
        .filter((file) => file && existsSync(file) && !file.startsWith(scratch))
        .map((file) => resolve(file));
    return lasting(libraries).length > 0 ? [...new Set(lasting([...headers, ...libraries]))] : undefined;
  }

  const key = digest(
    cc,
    fingerprint([
      ...cc.flatMap(candidatesOnPath),
      ...cc,
      ...cc.map((word) => word.replace(/^-(\w+=|[ILB])/, '')),
    ]),
    COMPILER_VARIABLES.map((name) => process.env[name]),
    [C_FLAGS, harnessHeader(), harnessCode(), cSource('probe.c')],
  );
  const home = (cache && cacheFolder(key)) || scratch;
  const list = join(home, 'inputs.txt');
  let inputs = readIfPresent(list)?.split('\n');
  let folder = join(home, fingerprint(inputs ?? []));
  let probe = join(folder, `probe${SUFFIX}`);
  if (!inputs || !existsSync(probe)) {
    const fresh = join(home, `${randomUUID()}${SUFFIX}`);
    inputs = await buildProbe(fresh);
    folder = inputs ? join(home, fingerprint(inputs)) : scratch;
    mkdirSync(folder, { recursive: true });
    probe = join(inputs ? folder : home, `probe${SUFFIX}`);
    renameSync(fresh, probe);
    if (inputs) publish(list, inputs.join('\n'));
  }

  const harness = join(folder, 'harness.o');
  if (!existsSync(harness)) {
    const finished = await compileInto(harness, '-c', write('harness.c', includingHeader(harnessCode())));
    if (!existsSync(harness)) throw cannotBuild('the test harness', finished);
  }

  return {
    probe,
    inputs: inputs ?? [],
    close: () => removeScratchFolder(scratch),
    async build(name, source) {
      const stem = join(folder, `${name}-${digest(source)}`);
      const program = `${stem}${SUFFIX}`;
      if (existsSync(program)) return { program };
      const earlier = readIfPresent(`${stem}.txt`);
      if (earlier !== undefined) return { failure: earlier };
      const finished = await compileInto(program, write(`${name}.c`, source), harness);
      if (existsSync(program)) return { program };
      const failure = finished.stderr.replaceAll(`${scratch}/`, '').trim() || 'the compiler gave no reason';
      // Only a verdict on the source is worth keeping, not a full disk or a killed compiler.
      if (whatIsMissing(failure)) publish(`${stem}.txt`, failure);
      return { failure };
    },
  };
}
