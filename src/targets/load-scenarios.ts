// Reads folders of TypeScript scenarios.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire, SourceMap } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { type BuildFailure, build } from 'esbuild';
import { buildScenario } from '../scenario/builder.js';
import * as publicApi from '../scenario/index.js';
import { takeRegistrations } from '../scenario/registry.js';
import type { Scenario } from '../scenario/types.js';
import { InputError, type Problem, UsageError } from '../support/errors.js';

export interface LoadedScenario {
  scenario: Scenario;
  /** Changes when what the scenario does or expects changes. */
  hash: string;
  file: string;
  line: number;
  /** The `scenario(...)` call as written. */
  source: string;
}

const BUILDER_MODULE = 'pthread-spec/scenario';

function scenarioFiles(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.d|\.test)\.[mc]?[tj]s$/.test(file) && !/(^|[\\/])(node_modules|\.)/.test(file))
      .sort()
      .map((file) => resolve(folder, file));
  } catch (error) {
    throw new UsageError(
      `cannot read the scenario folder ${folder}: ${(error as NodeJS.ErrnoException).code}`,
    );
  }
}

/** One bundle for all files, so that a module that several of them import runs once. */
async function bundle(files: string[], folder: string): Promise<{ code: string; map: SourceMap }> {
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: files.map((file) => `import ${JSON.stringify(file)};`).join('\n'),
        resolveDir: folder,
      },
      absWorkingDir: folder,
      outfile: 'scenarios.js',
      bundle: true,
      write: false,
      format: 'cjs',
      platform: 'node',
      external: [BUILDER_MODULE],
      tsconfigRaw: {},
      ignoreAnnotations: true,
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
    });
    const text = (suffix: string): string =>
      outputFiles.find(({ path }) => path.endsWith(suffix))?.text ?? '';
    return { code: text('.js'), map: new SourceMap(JSON.parse(text('.map'))) };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    throw new InputError(
      errors.map(({ location, text }) => ({
        file: resolve(folder, location?.file ?? ''),
        line: location?.line ?? 1,
        message: text,
      })),
    );
  }
}

/** From the call's first line to the next one that closes at the same indentation. */
function sourceAt(lines: string[], line: number): string {
  const indentation = /^\s*/.exec(lines[line - 1] ?? '')?.[0] ?? '';
  const closes = (text: string, index: number): boolean =>
    index >= line - 1 &&
    text.startsWith(indentation) &&
    /^\S.*\);\s*$|^\);\s*$/.test(text.slice(indentation.length));
  const last = Math.max(lines.findIndex(closes), line - 1);
  return lines
    .slice(line - 1, last + 1)
    .map((text) => text.replace(indentation, '').trimEnd())
    .join('\n');
}

async function loadFolder(folder: string, problems: Problem[]): Promise<LoadedScenario[]> {
  const { code, map } = await bundle(scenarioFiles(folder), folder);
  const filename = join(folder, 'scenarios.bundle.js');
  const locate = (error: unknown): { file: string; line: number } | undefined => {
    const frame = /scenarios\.bundle\.js:(\d+):(\d+)/.exec((error as Error | undefined)?.stack ?? '');
    const entry = frame && map.findEntry(Number(frame[1]) - 1, Number(frame[2]) - 1);
    if (!entry || !('originalSource' in entry)) return undefined;
    return {
      file: resolve(dirname(filename), decodeURIComponent(entry.originalSource)),
      line: entry.originalLine + 1,
    };
  };
  const nowhere = { file: folder, line: 1 };
  const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

  const nodeRequire = createRequire(filename);
  const require = (name: string): unknown => (name === BUILDER_MODULE ? publicApi : nodeRequire(name));
  try {
    compileFunction(code, ['require'], { filename })(require);
  } catch (error) {
    problems.push({ ...(locate(error) ?? nowhere), message: reasonOf(error) });
  }

  const texts = new Map<string, string[]>();
  return takeRegistrations().flatMap(({ id, write, origin }) => {
    const { file, line } = locate(origin) ?? nowhere;
    try {
      const scenario = buildScenario(id, write);
      const lines =
        texts.get(file) ??
        readFileSync(file, 'utf8')
          .replace(/^\uFEFF/, '')
          .split(/\r?\n/);
      texts.set(file, lines);
      return { scenario, hash: hashOf(scenario), file, line, source: sourceAt(lines, line) };
    } catch (error) {
      problems.push({ ...(locate(error) ?? { file, line }), message: `scenario ${id}: ${reasonOf(error)}` });
      return [];
    }
  });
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
  if (!problems && found.length > 0) throw new InputError(found);
  return loaded;
}
