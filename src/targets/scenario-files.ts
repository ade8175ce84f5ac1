// Finds scenario files and bundles them with their imports, however they were saved.
import { existsSync, readdirSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, extname, join, resolve } from 'node:path';
import { type BuildFailure, build, type Loader, type Plugin } from 'esbuild';
import { InputError, type Problem } from '../support/errors.js';
import { filesUnder, isFolder } from '../support/folder-listing.js';
import { readTextFile } from '../support/text-file.js';

export const BUILDER_MODULE = 'pthread-spec/scenario';
const LIMIT_MIB = 64;

export interface Bundle {
  code: string;
  map: SourceMap;
  /** The text that the map's positions refer to, by file. */
  texts: Map<string, string>;
}

const scenarioFiles = (folder: string): string[] =>
  filesUnder(folder, 'scenario folder')
    .filter((file) => /(?<!\.d|\.test)\.[mc]?[tj]s$/i.test(file))
    .map((file) => resolve(folder, file));

/** The file that an import means, if only the letter case of its extension keeps esbuild from finding it. */
function inOtherCase(path: string): string | undefined {
  const lowered = (file: string): string => file.replace(/\.\w+$/, (extension) => extension.toLowerCase());
  const endings = (stem: string): string[] => ['.ts', '.js', '.json'].map((extension) => stem + extension);
  const candidates = [
    lowered(path),
    ...endings(path),
    lowered(path).replace(/js$/, 'ts'),
    ...endings(join(path, 'index')),
  ];
  if ([path, ...candidates].some((file) => existsSync(file) && !isFolder(file))) return undefined;
  const nearby = [dirname(path), path]
    .filter(isFolder)
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  return candidates.flatMap((candidate) =>
    nearby.filter((file) => lowered(file) === candidate && !isFolder(file)),
  )[0];
}

/** esbuild itself reads only UTF-8, and knows only extensions in lower case. */
const savedFiles = (texts: Map<string, string>, problems: Problem[]): Plugin => ({
  name: 'saved-files',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\.?(\/|$)/ }, ({ path, resolveDir }) => {
      const found = inOtherCase(resolve(resolveDir, path));
      return found ? { path: found } : undefined;
    });
    onLoad({ filter: /\.([mc]?[tj]s|[tj]sx|json)$/i }, ({ path: file }) => {
      const contents = readTextFile(file, LIMIT_MIB, (line) => {
        const message = 'is not UTF-8, so some characters are shown as \uFFFD; save it as UTF-8';
        problems.push({ file, line, message, level: 'warning' });
      });
      texts.set(file, contents);
      return {
        contents,
        loader: extname(file)
          .toLowerCase()
          .replace(/^\.[mc]?/, '') as Loader,
      };
    });
  },
});

/** One bundle for all files, so that a module that several of them import runs once. */
export async function bundleFolder(folder: string, problems: Problem[]): Promise<Bundle> {
  const files = scenarioFiles(folder);
  const texts = new Map<string, string>();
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
      target: 'node20',
      external: [BUILDER_MODULE],
      plugins: [savedFiles(texts, problems)],
      tsconfigRaw: {},
      ignoreAnnotations: true,
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
    });
    const text = (suffix: string): string =>
      outputFiles.find(({ path }) => path.endsWith(suffix))?.text ?? '';
    return { code: text('.js'), map: new SourceMap(JSON.parse(text('.map'))), texts };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    throw new InputError(
      errors.flatMap(({ location, text, detail }) =>
        detail instanceof InputError
          ? detail.problems
          : {
              file: resolve(folder, location?.file ?? ''),
              line: location?.line ?? 1,
              message: text,
            },
      ),
    );
  }
}
