import type { ResultFile, Target } from '../src/scenario/result.js';
import { UsageError } from '../src/support/errors.js';
import type { RecordedTarget } from './targets.js';

const IDENTITY = ['library', 'version', 'system', 'emulator'] as const;

/** A result for each of `ids` that has one, in that order: the fresh one if there is one, else the recorded one. */
export function mergeResults(recorded: ResultFile, fresh: ResultFile, ids: string[]): ResultFile {
  const changed = IDENTITY.find((key) => recorded.target[key] !== fresh.target[key]);
  if (changed) {
    throw new UsageError(
      `${recorded.target.name} was recorded with ${changed} ${recorded.target[changed]}, and here it is ` +
        `${fresh.target[changed]}. Leave out the patterns to record all of it again.`,
    );
  }
  const byId = new Map([...recorded.results, ...fresh.results].map((result) => [result.id, result]));
  return { ...recorded, results: ids.flatMap((id) => byId.get(id) ?? []) };
}

/** No file gets another version than its name says, and no version gets two files. */
export function checkVersion(
  { name, versionOf }: RecordedTarget,
  ran: Target,
  known: RecordedTarget[],
): void {
  if (versionOf && versionOf.version !== ran.version) {
    throw new UsageError(`${name} was not recorded: the run was on ${ran.name} ${ran.version}`);
  }
  const owner = known.find(
    (one) => one.versionOf?.column === ran.name && one.versionOf.version === ran.version,
  );
  if (owner && owner.name !== name) {
    throw new UsageError(
      `${name} was not recorded: this machine has ${ran.version}, which is the target ${owner.name}`,
    );
  }
}
