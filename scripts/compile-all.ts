// Compiles src/ to lib/, which ships, and bench/ and scripts/ to build/, which does not.
// Usage: node scripts/compile.mjs [--snapshot | --types]
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const filesIn = (folder: string): string[] =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });

/** File by file: a bundle would turn each top-level `const` into a `var`, which V8 does not fold. */
async function compile(from: string, to: string): Promise<void> {
  const sources = filesIn(from).filter(
    (file) => /(?<!\.d)\.ts$/.test(file) && !file.includes('node_modules'),
  );
  await build({
    absWorkingDir: root,
    entryPoints: sources.map((file) => join(from, file)),
    outbase: from,
    outdir: to,
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
  });

  const current = new Set(sources.map((file) => file.replace(/\.ts$/, '.js')));
  for (const file of filesIn(to)) {
    if (file.endsWith('.js') && !current.has(file)) rmSync(join(root, to, file));
  }
}

await Promise.all([
  compile('src', 'lib'),
  compile('bench', 'build/bench'),
  compile('scripts', 'build/scripts'),
]);

// Through this link, what the type checker reads as ../src/ is the compiled package when a script runs.
const link = join(root, 'build', 'src');
if (!existsSync(link)) symlinkSync(join('..', 'lib'), link, 'junction');

if (process.argv.includes('--types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { cwd: root, stdio: 'inherit' });
}

// Takes seconds, so it is no part of the everyday compile. The lookups notice when it is stale.
if (process.argv.includes('--types') || process.argv.includes('--snapshot')) {
  const { writeSnapshot } = await import('../src/project/snapshot-writer.js');
  await writeSnapshot();
}
