// Builds a copy of the package in which every mutant of src/pthread is present, and any one can be switched on.
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, transformSync } from 'esbuild';
import { packagePath } from '../../src/support/package.js';

interface Position {
  line: number;
  column: number;
}

export interface Mutant {
  id: string;
  fileName: string;
  location: { start: Position; end: Position };
  replacement: string;
}

interface Source {
  name: string;
  content: string;
}

/** What we use of Stryker. Only `npm run mutate` installs it, so the type checker cannot read its own types. */
interface Stryker {
  Instrumenter: new (
    logger: object,
  ) => {
    instrument(sources: Source[], options: object): Promise<{ files: Source[]; mutants: Mutant[] }>;
  };
}

// By path, since it is installed beside this file's source and not beside the compiled file.
const STRYKER = packagePath('scripts/mutation/node_modules/@stryker-mutator/instrumenter/dist/src/index.js');

const silent = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };

// Stryker's own switch is a variable of each worker. This one is shared by all the workers of a process.
const SWITCH = `
const strySwitch = globalThis.process.getBuiltinModule('node:worker_threads').getEnvironmentData('mutation');
const stryMutAct_9fa48 = (id) => strySwitch.active[0] === +id;
const stryCov_9fa48 = (...ids) => { if (strySwitch.active[0] < 0) for (const id of ids) strySwitch.covered[id] = 1; };
`;

function withSharedSwitch(code: string): string {
  return code.replace(/function stryNS_9fa48\(\) \{[\s\S]*?\n {2}return isActive\(id\);\n\}/, () => SWITCH);
}

const filesIn = (folder: string, suffix: string): string[] =>
  readdirSync(packagePath(folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(suffix))
    .sort()
    .map((file) => join(folder, file));

/** Gives the mutants, and the library's test files as modules that tester.ts can load. */
export async function instrument(copy: string): Promise<{ mutants: Mutant[]; testFiles: string[] }> {
  for (const part of ['package.json', 'lib', 'tests/pthread']) {
    cpSync(packagePath(part), join(copy, part), { recursive: true });
  }
  symlinkSync(packagePath('node_modules'), join(copy, 'node_modules'));

  const sources = filesIn('src/pthread', '.ts').map((name) => ({
    name,
    mutate: true,
    content: readFileSync(packagePath(name), 'utf8'),
  }));
  const { Instrumenter }: Stryker = await import(pathToFileURL(STRYKER).href);
  const { files, mutants } = await new Instrumenter(silent).instrument(sources, {
    plugins: null,
    excludedMutations: [],
    ignorers: [],
  });
  for (const { name, content } of files) {
    const { code } = transformSync(withSharedSwitch(content), { loader: 'ts', target: 'node20' });
    writeFileSync(join(copy, name.replace(/^src(.*)\.ts$/, 'lib$1.js')), code);
  }

  // The standalone tests run in processes of their own, which the switch does not reach.
  const testFiles = filesIn('tests/pthread', '.test.ts')
    .filter((file) => !file.includes('standalone'))
    .map((file) => join(copy, file));
  const runner = new URL('./vitest-stand-in.js', import.meta.url).href;
  await build({
    entryPoints: testFiles,
    outdir: join(copy, 'tests/pthread'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    plugins: [
      {
        name: 'external',
        setup({ onResolve }) {
          onResolve({ filter: /^vitest$/ }, () => ({ path: runner, external: true }));
          onResolve({ filter: /\/lib\/|\.mjs$|^esbuild$/ }, ({ path }) => ({ path, external: true }));
        },
      },
    ],
  });
  return { mutants, testFiles: testFiles.map((file) => file.replace(/\.ts$/, '.js')) };
}
