// Reads folders of TypeScript scenarios.
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { buildScenario } from '../scenario/builder.js';
import * as publicApi from '../scenario/index.js';
import { type Registration, takeRegistrations } from '../scenario/registry.js';
import type { Scenario } from '../scenario/types.js';
import { InputError, isError, type Problem } from '../support/errors.js';
import { callsIn, type Position } from './call-source.js';
import { BUILDER_MODULE, bundleFolder } from './scenario-files.js';

export interface LoadedScenario {
  scenario: Scenario;
  /** Changes when what the scenario does or expects changes. */
  hash: string;
  file: string;
  line: number;
  /** The `scenario(...)` call as written. Found when first read, since it takes a parse that only the site needs. */
  readonly source: string;
}

type Place = Position & { file: string };

/** The steps after an `await` would come too late, and the test would pass without them. */
async function refuseWaiting(returned: unknown): Promise<void> {
  const pending = Symbol();
  if (returned instanceof Promise && (await Promise.race([returned, pending])) === pending) {
    throw new Error('its function cannot await; it only describes the steps');
  }
}

async function build({ id, write }: Registration): Promise<Scenario> {
  let returned: unknown;
  try {
    return buildScenario(id, (builder) => {
      returned = write(builder);
    });
  } finally {
    await refuseWaiting(returned);
  }
}

async function loadFolder(folder: string, problems: Problem[]): Promise<LoadedScenario[]> {
  const { code, map, texts } = await bundleFolder(folder, problems);
  const filename = join(folder, 'scenarios.bundle.js');
  const locate = (error: unknown): Place | undefined => {
    const frame = /scenarios\.bundle\.js:(\d+):(\d+)/.exec((error as Error | undefined)?.stack ?? '');
    const entry = frame && map.findEntry(Number(frame[1]) - 1, Number(frame[2]) - 1);
    if (!entry || !('originalSource' in entry)) return undefined;
    return {
      file: resolve(dirname(filename), decodeURIComponent(entry.originalSource)),
      line: entry.originalLine + 1,
      column: entry.originalColumn,
    };
  };
  const nowhere = { file: folder, line: 1, column: 0 };
  const problemAt = ({ file, line }: Place, message: string): Problem => ({
    file,
    line,
    message,
  });
  const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

  const nodeRequire = createRequire(filename);
  const require = (name: string): unknown => (name === BUILDER_MODULE ? publicApi : nodeRequire(name));
  try {
    compileFunction(code, ['require'], { filename })(require);
  } catch (error) {
    problems.push(problemAt(locate(error) ?? nowhere, reasonOf(error)));
  }

  const calls = new Map<string, ReturnType<typeof callsIn>>();
  const sourceAt = ({ file, ...position }: Place): string | undefined => {
    if (!calls.has(file)) calls.set(file, callsIn(file, texts.get(file) ?? ''));
    return calls.get(file)?.(position);
  };
  const loaded: LoadedScenario[] = [];
  for (const registration of takeRegistrations()) {
    const { id, write, origin } = registration;
    const place = locate(origin) ?? nowhere;
    try {
      const scenario = await build(registration);
      loaded.push({
        scenario,
        hash: hashOf(scenario),
        file: place.file,
        line: place.line,
        get source() {
          return sourceAt(place) ?? `scenario('${id}', ${write});`;
        },
      });
    } catch (error) {
      problems.push(problemAt(locate(error) ?? place, `scenario ${id}: ${reasonOf(error)}`));
    }
  }
  return loaded;
}

/** Of what the scenario does, whatever the order of its properties. `means` and the reason for `onlyInC` are only prose. */
export function hashOf({ onlyInC, showsByDefault: _, ...scenario }: Scenario): string {
  const canonical = JSON.stringify({ ...scenario, onlyInC: onlyInC && true }, (key, value) => {
    if (key === 'means') return undefined;
    return value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  });
  return createHash('sha256').update(canonical).digest('hex').slice(0, 12);
}

/** Every scenario in the folders. Problems go into `problems` if it is given, and are thrown if not. */
export async function loadScenarios(folders: string[], problems?: Problem[]): Promise<LoadedScenario[]> {
  const found = problems ?? [];
  const loaded: LoadedScenario[] = [];
  for (const folder of folders) loaded.push(...(await loadFolder(resolve(folder), found)));
  if (!problems && found.some(isError)) throw new InputError(found);
  return loaded;
}
