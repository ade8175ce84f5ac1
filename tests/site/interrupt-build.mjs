// Writes a site as `build` does, but of one page, and interrupts itself as Astro starts. A signal from the test could come too late.
import { watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { loadManual } from '../../lib/manual/load.js';
import { writeSite } from '../../lib/site/write-site.js';
import { writeFolder } from '../../lib/support/output-folder.js';

const [content, out] = process.argv.slice(2);
const { manual } = loadManual({ content: [content], scenarios: [], runs: [], functions: [] });

const watcher = watch(tmpdir(), { persistent: false }, (_, name) => {
  if (!name?.startsWith('pthread-spec-site-')) return;
  watcher.close();
  process.kill(process.pid, 'SIGINT');
});
await writeFolder(out, (staging) => writeSite(staging, { manual, tests: [] }));
