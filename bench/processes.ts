import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The path of a compiled benchmark. */
export const compiled = (name: string): string => fileURLToPath(new URL(`./${name}.js`, import.meta.url));
export const isInstalled = (program: string): boolean => !spawnSync(program, ['--version']).error;

/** The program's output. A benchmark of something that failed would mean nothing, so that throws. */
export function outputOf(program: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    maxBuffer: 2 ** 28,
    ...options,
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(' ')} failed:\n${stderr || stdout}`);
  return stdout;
}
