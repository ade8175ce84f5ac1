// Loaded into a build, which then interrupts itself as Astro starts. A signal from the test could come too late.
import { watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  const watcher = watch(tmpdir(), { persistent: false }, (_, name) => {
    if (!name?.startsWith('pthread-spec-site-')) return;
    watcher.close();
    process.kill(process.pid, 'SIGINT');
  });
}
