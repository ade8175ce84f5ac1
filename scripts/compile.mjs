// Node 20 cannot load TypeScript, so this compiles the script that compiles everything else.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

await build({
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  entryPoints: ['scripts/compile-all.ts'],
  outdir: 'build/scripts',
});
await import('../build/scripts/compile-all.js');
