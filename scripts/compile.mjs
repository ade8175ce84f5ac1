// Compiles src/ to lib/, file by file: Node 20 and its workers cannot load TypeScript.
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const filesIn = (folder) => readdirSync(join(root, folder), { recursive: true });

const sources = filesIn('src').filter((file) => /(?<!\.d)\.ts$/.test(file));
await build({
  absWorkingDir: root,
  entryPoints: sources.map((file) => join('src', file)),
  outbase: 'src',
  outdir: 'lib',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
});

const current = new Set(sources.map((file) => file.replace(/\.ts$/, '.js')));
for (const file of filesIn('lib')) {
  if (file.endsWith('.js') && !current.has(file)) rmSync(join(root, 'lib', file));
}

if (process.argv.includes('--types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { cwd: root, stdio: 'inherit' });
}

// Takes seconds, so it is no part of the everyday compile. The lookups notice when it is stale.
if (process.argv.includes('--types') || process.argv.includes('--snapshot')) {
  const { writeSnapshot } = await import('../lib/project/snapshot-writer.js');
  await writeSnapshot();
}
