// Asks the compiler, afresh, what it would read and run. Nothing that an earlier run learned is trusted.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FUNCTIONS } from '../../scenario/functions/index.js';
import { packagePath } from '../../support/package.js';
import { digest } from './cache.js';
import type { Compiler } from './compiler.js';
import { emscriptenSettings } from './emscripten.js';
import { contentsOf, filesNamedBy, isFile, stampOf, wordsOf } from './named-files.js';
import { cSource, harnessCode, harnessHeader, includingHeader, SPLIT_LIBRARIES } from './sources.js';

export interface Survey {
  /** Changes when the library's headers or code do. */
  library: string;
  /** Changes when any program might. A compiler that cannot say what it reads has none, and gets no cache. */
  key?: string;
  /** The files that were read, and the folders that were searched. */
  paths: string[];
  /** Changes when any of them is touched, even if it is put back. */
  stamp: string;
  /** Those of `SPLIT_LIBRARIES` that exist. */
  libraries: string[];
  isEmscripten: boolean;
}

/** The most telling first. */
const TRACES = [['-v', '-Wl,-t', '-Wl,--verbose'], ['-v', '-Wl,-t'], []];
/** Keeps the time of day out of the output. */
const TIMELESS = { SOURCE_DATE_EPOCH: '0' };
const LINKER_SCRIPT = /^=+$.*?^=+$/gms;
const CODE = /\.(a|o|lo|obj|lib|so[.\d]*|dylib|tbd|dll)$/;

export const headersIn = (source: string): string[] =>
  Array.from(source.matchAll(/^\s*#\s*include\s*<([^>]+)>/gm), (found) => found[1] as string);

let headers: Set<string> | undefined;

export function surveyedHeaders(): Set<string> {
  headers ??= new Set([
    ...[harnessHeader(), harnessCode(), cSource('probe.c')].flatMap(headersIn),
    ...readdirSync(packagePath('src', 'targets', 'c', 'aids')).flatMap((aid) =>
      headersIn(cSource('aids', aid)),
    ),
    ...Object.values(FUNCTIONS).flatMap(({ header }) => header ?? []),
  ]);
  return headers;
}

/** Every header that a test may include, and the sources in the command, as the compiler sees them. */
async function preprocess({ run, write, linked }: Compiler): Promise<{ text: string; isWhole: boolean }> {
  const includes = [...surveyedHeaders()].map(
    (name) => `#if __has_include(<${name}>)\n#include <${name}>\n#endif\n`,
  );
  const source = write('headers.c', includingHeader(includes.join('')));
  const sources = linked.filter((word) => /\.[cS]$/.test(word));
  const { code, stdout, stderr, isCut } = await run(['-E', '-dD', source, ...sources], TIMELESS);
  // The compiler reads on after an #error, which may be in a header that no test includes on this system.
  const reachedEnd =
    code === 0 ||
    (stderr.match(/error: .*/g)?.every((line) => !/No such|not found|operator/.test(line)) ?? false);
  return { text: stdout, isWhole: reachedEnd && !isCut && stdout.includes('spec_supervise') };
}

/** Links an empty program, with each tool telling what it runs and opens. */
async function link(compiler: Compiler, name: string, settings: string[] = []) {
  const source = compiler.write('empty.c', 'int main(void) { return 0; }\n');
  const folder = compiler.newFolder();
  const attempt = (flags: string[]) =>
    compiler.run(
      [source, ...compiler.linked, ...settings, ...flags, '-g0', '-o', join(folder, name)],
      TIMELESS,
    );
  let libraries = SPLIT_LIBRARIES;
  for (const trace of TRACES) {
    for (;;) {
      const { code, stdout, stderr } = await attempt([...libraries, ...trace]);
      if (code === 0 && existsSync(join(folder, name))) {
        const program = readdirSync(folder).map((file) => contentsOf(join(folder, file)));
        return { libraries, stdout, stderr, program };
      }
      const complaints =
        stderr.match(/.*(cannot find|unable to find|not found|incompatible).*/g)?.join() ?? '';
      const rest = libraries.filter((flag) => !new RegExp(`(-l|lib|')${flag.slice(2)}\\b`).test(complaints));
      if (rest.length === libraries.length) break;
      libraries = rest;
    }
  }
  return { libraries: [], stdout: '', stderr: '', program: [] };
}

export async function survey(compiler: Compiler): Promise<Survey> {
  const { cc, scratch } = compiler;
  const steady = (text: string): string => text.replaceAll(scratch, '\0').replace(/\0[^\s"']*/g, '');
  const { text, isWhole } = await preprocess(compiler);
  const isEmscripten = /^#define __EMSCRIPTEN__ /m.test(text);
  const { libraries, stdout, stderr, program } = await (isEmscripten
    ? link(compiler, 'a.js', emscriptenSettings(cc))
    : link(compiler, 'a.exe'));
  const read = new Set(
    Array.from(text.matchAll(/^#(?:line)? \d+ "([^<].*)"/gm), (found) =>
      (found[1] as string).replace(/\\(.)/g, '$1'),
    ),
  );
  const included = [...read].filter((file) => !file.startsWith(scratch) && isFile(file));
  const transcript = steady(`${stdout}\n${stderr}`);
  // The compiler finds its assembler and its linker on PATH, and may not say where.
  const named = filesNamedBy([...cc, 'as', 'ld'], wordsOf(transcript.replace(LINKER_SCRIPT, '')));
  const paths = [...new Set([...included, ...included.map((file) => `${file}.gch`), ...named])];
  const stamp = stampOf(paths);
  const code = named.filter((file) => CODE.test(file) && isFile(file));
  const library = digest(steady(text), code.map(contentsOf).sort());
  const rest = paths.filter((file) => !CODE.test(file) && isFile(file));
  const saysWhatItLinks = wordsOf(steady(stdout)).some((word) => CODE.test(word));
  const key = digest(
    cc,
    library,
    transcript,
    program,
    rest.map((file) => [file, contentsOf(file)]),
  );
  return {
    library,
    key: isWhole && saysWhatItLinks ? key : undefined,
    paths,
    stamp,
    libraries,
    isEmscripten,
  };
}
