// Builds and runs the programs that `repro` prints.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openLookup } from '../../lib/project/lookup.js';
import { repro } from '../../lib/project/repro.js';
import { behaviorIn } from '../../lib/project/snapshot.js';
import { folderWith, run } from './command.js';

/** Gives a shipped behavior's program: its usual one, or that of a variant. */
export async function openRepros() {
  const [parts, read] = [new Map(), await openLookup({})];
  const lookup = (name) => parts.get(name) ?? parts.set(name, read(name)).get(name);
  const catalog = lookup('catalog');
  const scenarios = new Map(lookup('tests').map(({ id, test }) => [id, test.scenario]));
  const programOf = (id, variant) =>
    repro(behaviorIn(lookup, catalog, id), scenarios.get(id), {
      targets: catalog.targets,
      runs: lookup('runs')[id],
      variant,
    });
  return { scenarios, programOf };
}

export const STRICT = ['-std=c11', '-Wall', '-Wextra', '-pthread'];

/** How the program ended, as its exit status or its signal. The compiler must have nothing to say. */
export async function runRepro(program, cc = 'cc') {
  const cwd = folderWith();
  writeFileSync(join(cwd, 'repro.c'), program);
  const [compiler, ...flags] = cc.split(' ');
  const built = await run(compiler, [...flags, ...STRICT, 'repro.c'], { cwd });
  if (built.code !== 0 || built.stderr) throw new Error(`${built.stderr}\n${program}`);
  const running = run(join(cwd, 'a.out'), [], { cwd });
  // This comes only once every process that has the program's output has gone.
  const { code, signal, stdout, stderr } = await running;
  return { end: signal ?? code, output: stdout + stderr, pid: running.child.pid };
}

/** What a program's end says, in the words of a result. */
export const verdictOf = ({ end }) => (end === 0 ? 'pass' : end === 77 ? 'skipped' : 'fail');

/** What the program must say, given the suite's result. Nothing, where it does not build or there is no verdict. */
export function verdictFor({ status, observed, trace = [] }) {
  if (status === 'observed') return trace.some((event) => event.expected) ? undefined : 'pass';
  if (status === 'unsupported') return /, no _POSIX/.test(observed) ? 'skipped' : undefined;
  return status;
}
