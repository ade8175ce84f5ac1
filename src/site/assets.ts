// Bundles the style sheet and the scripts. Each file's name holds a hash, so hosts may cache it for good.
import { basename, join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { packagePath } from '../support/package.js';

/** Paths from the site's root. */
export interface Assets {
  style: string;
  /** More styles, for the matrix and the pages of libraries. */
  tables: string;
  script: string;
}

async function bundle(entry: string, folder: string, options?: BuildOptions): Promise<string> {
  const { metafile } = await build({
    ...options,
    entryPoints: [packagePath(entry)],
    absWorkingDir: packagePath(),
    outdir: join(folder, 'assets'),
    entryNames: '[name]-[hash]',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    charset: 'utf8',
    metafile: true,
    tsconfigRaw: {},
    logLevel: 'silent',
  });
  const [output = ''] =
    Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint === entry) ?? [];
  return `/assets/${basename(output)}`;
}

export async function bundleAssets(folder: string): Promise<Assets> {
  const style = await bundle('src/site/styles/site.css', folder);
  const tables = await bundle('src/site/styles/tables.css', folder);
  const worker = await bundle('lib/targets/reference/worker.js', folder, { keepNames: true });
  const define = { WORKER_PATH: JSON.stringify(worker) };
  return {
    style,
    tables,
    script: await bundle('lib/site/client/site.js', folder, { splitting: true, define }),
  };
}
