// Clang tells the command that its driver would run. Where the driver is a script, that alone takes a third of the time.
import { join } from 'node:path';
import { runCommand, splitCommand } from './command.js';
import { COMPILER_TIMEOUT_MS, type Compiler } from './compiler.js';
import { whatIsMissing } from './missing.js';

/** Gives the compiler's words if it made no object. */
export type Compile = (output: string, input: string) => Promise<string | undefined>;

/** Any trouble but a verdict on the source is left to the `usual` way. */
export async function directCompile({ run, write, scratch }: Compiler, usual: Compile): Promise<Compile> {
  const [sample, object] = [write('sample.c', ''), join(scratch, 'sample.o')];
  const told = await run(['-###', '-c', sample, '-o', object]);
  const lines = told.stderr.split('\n').filter((line) => line.includes('"-cc1"'));
  const words = lines.length === 1 ? splitCommand('--cc', lines.join()) : [];
  if (!words.includes(sample) || !words.includes(object)) return usual;
  return async (output, input) => {
    const command = words.map((word) => (word === sample ? input : word === object ? output : word));
    const { code, stderr } = await runCommand(command, COMPILER_TIMEOUT_MS);
    if (code === 0) return undefined;
    return whatIsMissing(stderr) ? stderr.replaceAll(`${scratch}/`, '').trim() : usual(output, input);
  };
}
