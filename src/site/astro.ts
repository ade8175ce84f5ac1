// Runs Astro in a temporary project, since it writes caches and modules beside its sources.
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AstroInlineConfig } from 'astro';
import { withCleanup } from '../support/cleanup.js';
import { UsageError } from '../support/errors.js';
import { packagePath } from '../support/package.js';
import { makeTemporaryFolder, temporaryFolderFailure } from '../support/paths.js';
import { explained, explaining } from '../support/system-errors.js';
import { copyFiles } from './copy-files.js';

function setUpProject(root: string): void {
  for (const folder of ['pages', 'components']) {
    copyFiles(packagePath('src', 'site', folder), join(root, 'src', 'site', folder));
  }
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(root, 'node_modules'));
  const astro = dirname(createRequire(import.meta.url).resolve('astro/package.json'));
  symlinkSync(astro, join(root, 'node_modules', 'astro'), 'junction');
}

/** Points the templates' imports at lib/, which this process has loaded already. They share its state. */
function compiledModules(root: string) {
  const sources = join(root, 'src');
  return {
    name: 'pthread-spec-lib',
    enforce: 'pre' as const,
    resolveId(id: string, importer?: string) {
      if (!importer || !resolve(importer).startsWith(sources) || !/^\..*\.js$/.test(id)) return null;
      const module = relative(sources, resolve(dirname(importer), id));
      return { id: pathToFileURL(packagePath('lib', module)).href, external: true };
    },
  };
}

/** Vite would bundle Astro's toolbar for a development server, and print every fault of that itself. */
const noPrebundling = {
  name: 'pthread-spec-no-prebundling',
  enforce: 'post' as const,
  config(config: { optimizeDeps?: object }): void {
    config.optimizeDeps = { noDiscovery: true, include: [] };
  },
};

/** Renders src/site/pages into `folder`. */
export async function renderPages(folder: string): Promise<void> {
  // Vite would take the rest of such a path for a URL's query or fragment.
  if (/[#?]/.test(tmpdir()))
    throw new UsageError(`set TMPDIR to a folder with no # or ?, unlike ${tmpdir()}`);
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  const { build } = await import('astro');
  const { default: config } = await import(pathToFileURL(packagePath('astro.config.mjs')).href);
  const cwd = process.cwd();
  const root = makeTemporaryFolder('pthread-spec-site-');
  const cleanup = (): void => {
    process.chdir(cwd);
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  };
  await withCleanup(cleanup, async () => {
    explaining(temporaryFolderFailure(), () => setUpProject(root));
    // Astro keeps its intermediate files under the current folder.
    process.chdir(root);
    const inline: AstroInlineConfig = {
      ...config,
      root,
      configFile: false,
      logLevel: 'silent',
      vite: {
        plugins: [compiledModules(root), noPrebundling],
        // Nothing but Astro itself can be resolved from the temporary folder.
        resolve: { noExternal: true },
        ssr: { noExternal: true },
        css: { postcss: {} },
        // The bundle runs once and is thrown away.
        build: { rollupOptions: { treeshake: false } },
      },
    };
    await build(inline).catch((error) => {
      throw explained(temporaryFolderFailure(), error);
    });
    copyFiles(join(root, 'dist'), folder);
  });
}
