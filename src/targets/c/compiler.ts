// The command of --cc, and a scratch folder for its sources and its temporary files.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../support/errors.js';
import { temporaryFolderFailure } from '../../support/paths.js';
import { explaining, fullDiskIn } from '../../support/system-errors.js';
import { scratchFolder } from './cache.js';
import { type Finished, runCommand } from './command.js';
import { harnessHeader } from './sources.js';

export interface Compiler {
  cc: string[];
  scratch: string;
  /** The sources and libraries in the command. `run` leaves them out, since they belong at the end of a link. */
  linked: string[];
  write(name: string, text: string): string;
  newFolder(parent?: string): string;
  run(args: string[], env?: Record<string, string>): Promise<Finished>;
}

export const C_FLAGS = ['-std=c11', '-pthread', '-Werror=implicit-function-declaration'];
export const COMPILER_TIMEOUT_MS = 300_000;
/** The word after one of these is its argument, whatever it looks like. */
const TAKES_A_FILE = /^-(include|imacros|Xlinker|T|-js-library)$/;

export function openCompiler(cc: string[]): Compiler {
  const scratch = scratchFolder();
  const isLinked = (word: string, index: number): boolean =>
    index > 0 && /^-l|^[^-@].*\.(c|S|o|a|so)$/.test(word) && !TAKES_A_FILE.test(cc[index - 1] ?? '');
  const command = [...cc.filter((word, index) => !isLinked(word, index)), ...C_FLAGS];
  const write = (name: string, text: string): string => {
    explaining(temporaryFolderFailure(), () => writeFileSync(join(scratch, name), text));
    return join(scratch, name);
  };
  write('spec.h', harnessHeader());
  return {
    cc,
    scratch,
    linked: cc.filter(isLinked),
    write,
    newFolder: (parent = scratch) =>
      explaining(`cannot write in ${parent}`, () => mkdtempSync(join(parent, 'out-'))),
    async run(args, env) {
      const finished = await runCommand([...command, ...args], COMPILER_TIMEOUT_MS, {
        env: { ...env, TMPDIR: scratch },
      });
      // This is no verdict on the library.
      const full = finished.code !== 0 && fullDiskIn(finished.stderr);
      if (full) throw new UsageError(`${cc.join(' ')} cannot write in the cache or TMPDIR: ${full}`);
      return finished;
    },
  };
}
