import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { packagePath } from '../../../lib/support/package.js';
import { project } from './project.js';

const FILES = {
  'node.mts': `
    import * as c from 'pthread-spec';
    export { scenario } from 'pthread-spec/scenario';
    export const main = (): number => c.pthread_mutex_init(c.malloc(c.sizeof.pthread_mutex_t));
    export const end = (): never => c.exit(0);
    c.createRuntime({ heap: new SharedArrayBuffer(64) }).start(new URL(import.meta.url));
    // @ts-expect-error
    c.pthread_mutex_init('1040');
    // @ts-expect-error
    c.pthread_attr_setscope(16);
    // @ts-expect-error
    c.createRuntime({ heap: new Int32Array(4) });`,
  'browser.mts': `
    import { createRuntime } from 'pthread-spec';
    const heap = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
    createRuntime({ heap, createWorker: () => new Worker('worker.js') });`,
};

test("the declarations need only Node's types, or only the DOM's", () => {
  const folder = project(FILES);
  // In place of the link, since the everyday compile writes no declarations.
  const installed = join(folder, 'node_modules/pthread-spec');
  rmSync(installed);
  mkdirSync(installed);
  writeFileSync(join(installed, 'package.json'), readFileSync(packagePath('package.json')));
  const overrides = { outDir: join(installed, 'lib'), noCheck: true };
  const config = ts.getParsedCommandLineOfConfigFile(packagePath('tsconfig.types.json'), overrides, ts.sys);
  ts.createProgram(config.fileNames, config.options).emit();

  function problemsOf(file, lib, types) {
    const typeRoots = [packagePath('node_modules/@types')];
    const options = { strict: true, module: ts.ModuleKind.NodeNext, lib, types, typeRoots };
    const program = ts.createProgram([join(folder, file)], options);
    return program
      .getSourceFiles()
      .filter(({ fileName }) => !/node_modules\/(?!pthread-spec)/.test(fileName))
      .flatMap((source) => program.getSemanticDiagnostics(source))
      .map(
        ({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      );
  }
  expect(problemsOf('node.mts', ['lib.es2022.d.ts'], ['node'])).toEqual([]);
  expect(problemsOf('browser.mts', ['lib.es2022.d.ts', 'lib.dom.d.ts'], [])).toEqual([]);
});
