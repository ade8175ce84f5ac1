// One compiler command: builds the harness once, and each test once for as long as nothing changes.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '../../support/errors.js';
import { explaining } from '../../support/system-errors.js';
import { cacheFolder, digest, removeScratchFolder, scratchFolder } from './cache.js';
import { C_FLAGS, openCompiler } from './compiler.js';
import { type Compile, directCompile } from './direct-compile.js';
import { emscriptenSettings, REPORT_EVERY_UNDEFINED_SYMBOL } from './emscripten.js';
import { isNotTheTests, whatIsMissing } from './missing.js';
import { stampOf } from './named-files.js';
import { cSource, EMPTY_TEST, harnessCode, harnessHeader, includingHeader } from './sources.js';
import { headersIn, survey, surveyedHeaders } from './survey.js';

/** A program, or the compiler's words on why there is none. `isBroken` if what they miss is not the test's to ask for. */
export type Built = { program: string; args?: string[] } | { failure: string; isBroken?: boolean };

export interface Toolchain {
  /** Prints what the library is. */
  probe: string;
  /** With `--system`, prints what the harness finds. */
  emptyTest: string;
  /** The headers and libraries that programs are built from, where the compiler tells. */
  inputs: string[];
  /** Differs between two commands, and between two builds of the library. */
  identity: string;
  /** `source` includes spec.h and is linked with the harness, and with the objects. A link is kept by `source` alone. */
  build(name: string, source: string, objects?: string[]): Promise<Built>;
  /** Its `program` is an object. */
  compileOnly(name: string, source: string): Promise<Built>;
  /** What the suite adds to the link of a test, and should tell the user of. */
  addedFlags: string[];
  /** Keeps what was built, if its inputs are as they were. Throws if the library has changed under the run. */
  close(): Promise<void>;
}

const FAILURE = 'failure.txt';
const LIBRARIES = 'libraries.txt';
const UNDEFINED_SYMBOL = /undefined (reference|symbol)/i;

const save = (folder: string, name: string, text: string): void =>
  explaining(`cannot write in ${folder}`, () => writeFileSync(join(folder, name), text));

export async function openToolchain(cc: string[], cache: boolean): Promise<Toolchain> {
  const compiler = openCompiler(cc);
  const { scratch, write, linked } = compiler;
  const before = await survey(compiler);
  const home =
    cache &&
    before.key &&
    cacheFolder(digest(before.key, C_FLAGS, emscriptenSettings(cc), harnessCode(), harnessHeader()));
  // Other runs share the cache, so what this one builds stays apart until it is known to be whole and current.
  const staging = home ? scratchFolder(dirname(home)) : scratch;
  const staged = new Map<string, string>();
  const entries = new Map<string, Promise<Built>>();
  // Emscripten picks its format by the suffix. MinGW would add its own, and other systems do not mind it.
  const suffix = before.isEmscripten ? '.js' : '.exe';

  /** The compiler's words, if it made no `output`. */
  async function compile(output: string, args: string[]): Promise<string | undefined> {
    const { code, stderr } = await compiler.run([...args, '-o', output]);
    if (code === 0 && existsSync(output)) return undefined;
    return stderr.replaceAll(`${scratch}/`, '').trim() || 'the compiler gave no reason';
  }

  /** Adds only those of -lm and its kind that the program needs, and notes them beside it. */
  async function link(
    output: string,
    files: string[],
    libraries: string[] = [],
  ): Promise<string | undefined> {
    const linkWith = (more: string[]) => compile(output, [...files, ...linked, ...libraries, ...more]);
    // Node would take the program for a module, under a folder whose package.json says so.
    if (before.isEmscripten) save(dirname(output), 'package.json', '{"type":"commonjs"}');
    const failure = await linkWith([]);
    // Emscripten's are all empty, and its link is slow.
    if (!failure || !UNDEFINED_SYMBOL.test(failure) || before.isEmscripten) return failure;
    let needed = before.libraries;
    const withAll = await linkWith(needed);
    if (withAll) return withAll;
    for (const library of before.libraries) {
      const fewer = needed.filter((one) => one !== library);
      if (!(await linkWith(fewer))) needed = fewer;
    }
    save(dirname(output), LIBRARIES, needed.join(' '));
    return linkWith(needed);
  }

  /** Each output has a folder to itself, since a program may be several files that know each other's names. */
  function entry(
    file: string,
    source: string,
    make: (output: string, input: string) => Promise<string | undefined>,
  ): Promise<Built> {
    const name = `${file}-${digest(source)}`;
    const kept =
      home && headersIn(source).every((header) => surveyedHeaders().has(header)) && join(home, name);
    const find = async (): Promise<Built> => {
      if (kept && existsSync(join(kept, FAILURE)))
        return { failure: readFileSync(join(kept, FAILURE), 'utf8') };
      if (kept && existsSync(join(kept, file))) return { program: join(kept, file) };
      const folder = compiler.newFolder(staging);
      const failure = await make(join(folder, file), write(file.replace(/\.\w+$/, '.c'), source));
      if (failure && isNotTheTests(failure, source + harnessHeader())) return { failure, isBroken: true };
      // Only a verdict on the source is worth keeping, not a full disk or a killed compiler.
      if (failure && !whatIsMissing(failure)) return { failure };
      if (failure) save(folder, FAILURE, failure);
      if (kept) staged.set(folder, kept);
      return failure ? { failure } : { program: join(folder, file) };
    };
    const built = entries.get(name) ?? find();
    entries.set(name, built);
    return built;
  }

  async function essential(what: string, ...args: Parameters<typeof entry>): Promise<string> {
    const built = await entry(...args);
    if ('failure' in built) throw new UsageError(`${cc.join(' ')} cannot build ${what}\n${built.failure}`);
    return built.program;
  }

  const probe = await essential(
    'a program that includes <pthread.h>',
    `probe${suffix}`,
    includingHeader(cSource('probe.c')),
    (output, input) => link(output, [input]),
  );
  const harness = await essential(
    'the test harness',
    'harness.o',
    includingHeader(harnessCode()),
    (output, input) => compile(output, ['-c', input]),
  );
  const empty = await essential(
    'an empty test with the harness',
    `empty${suffix}`,
    EMPTY_TEST,
    (output, input) => link(output, [input, harness]),
  );
  const noted = join(dirname(empty), LIBRARIES);
  const harnessLibraries = existsSync(noted) ? readFileSync(noted, 'utf8').split(' ').filter(Boolean) : [];

  async function publish(): Promise<void> {
    const isUntouched = stampOf(before.paths) === before.stamp;
    if (isUntouched && staged.size === 0) return;
    const after = await survey(compiler);
    if (after.library !== before.library)
      throw new UsageError(`the library of ${cc.join(' ')} changed during the run, so the results are void`);
    if (!isUntouched || after.key !== before.key) return;
    for (const [folder, kept] of staged) {
      try {
        renameSync(folder, kept);
      } catch {
        // Another run was first, or the cache was deleted.
      }
    }
  }

  const addedFlags = before.isEmscripten ? emscriptenSettings(cc) : [];
  const linkFlags = before.isEmscripten ? [...addedFlags, REPORT_EVERY_UNDEFINED_SYMBOL] : [];
  let direct: Promise<Compile> | undefined;

  let closing: Promise<void> | undefined;
  return {
    probe,
    emptyTest: empty,
    inputs: before.paths,
    identity: digest(cc, before.library, harnessCode()),
    addedFlags,
    build: (name, source, objects = []) =>
      entry(`${name}${suffix}`, source, (output, input) =>
        link(output, [...linkFlags, input, ...objects, harness], harnessLibraries),
      ),
    compileOnly: (name, source) =>
      entry(`${name}.o`, source, async (output, input) => {
        direct ??= directCompile(compiler, (object, file) => compile(object, ['-c', file]));
        return (await direct)(output, input);
      }),
    close() {
      closing ??= publish().finally(() => [staging, scratch].forEach(removeScratchFolder));
      return closing;
    },
  };
}
