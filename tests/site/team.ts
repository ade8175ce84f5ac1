// A team's additions to the manual, with markup wherever a team can write text.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadScenarios } from '../../lib/targets/load-scenarios.js';
import { folderWith } from '../support/command.js';

export const MARKUP = '"><img src=x onerror=alert(1)></title>&lt;';
export const TARGET = `https://example.org/?rtos&${MARKUP}`;
export const TARGET_PAGE = 'libraries/https-example-org-rtos-img-src-x-onerror-alert-1-title-lt/';

const statement = (id, text) => `
:::behavior{#${id} kind=required source=posix:pthread_mutex_lock functions=pthread_mutex_lock}
${text}
:::
`;

const PAGE = `---
title: ${JSON.stringify(`Queue ${MARKUP}`)}
summary: ${JSON.stringify(`what the queue relies on ${MARKUP}`)}
family: guide
sources: { vendor: { title: A vendor's manual } }
---

## DESCRIPTION
${statement('queue-waits', `A worker waits for the zebra queue: \`${MARKUP}\`.`)}
${statement('queue-forks', 'A forked child can lock a free queue.')}
:::behavior{#queue-vendor kind=extension system=qnx source=vendor functions=pthread_mutex_trylock}
A free queue can be tried.
:::

## NOTES

::timeline{of=queue-waits}
`;

export const SCENARIOS = `import { scenario } from 'pthread-spec/scenario';

scenario('queue-waits', ({ main, thread, mutex }) => {
  const m = mutex('m');
  const worker = thread('worker');
  main.pthread_mutex_lock(m).returns(0);
  const waiting = worker.pthread_mutex_lock(m).blocks();
  main.pthread_mutex_unlock(m).returns(0);
  waiting.returns(0);
});

scenario('queue-forks', ({ main, process, mutex }) => {
  const m = mutex('m');
  const child = process('child');
  main.fork(child);
  child.pthread_mutex_lock(m).returns(0);
});

scenario('queue-vendor', ({ main, mutex }) => {
  main.pthread_mutex_trylock(mutex('m')).returns(0);
});
`;

export const TEAM_FILES = {
  'pages/man7/queue.md': PAGE,
  'pages/retired.yaml': `queue-blocks: { reason: ${JSON.stringify(`renamed ${MARKUP}`)}, successor: queue-waits }`,
  'tests/queue.ts': SCENARIOS,
};

export const TEAM_FLAGS = ['--content', 'pages', '--scenarios', 'tests'];

/** Also holds rtos.json: an emulated target that fails one test, and passed an earlier version of the other. */
export async function teamFolder() {
  const folder = folderWith(TEAM_FILES);
  const [{ hash }] = await loadScenarios([join(folder, 'tests')]);
  const trace = [{ lane: MARKUP, type: 'returns', call: MARKUP, outcome: MARKUP, expected: '0' }];
  const results = [
    { id: 'queue-waits', status: 'fail', observed: MARKUP, hash, trace, detail: `</pre>${MARKUP}` },
    { id: 'queue-forks', status: 'pass', observed: 'returns', hash: 'of-an-earlier-test' },
  ];
  const target = { name: TARGET, version: `1 ${MARKUP}`, system: MARKUP, compiler: MARKUP, emulator: MARKUP };
  writeFileSync(join(folder, 'rtos.json'), JSON.stringify({ format: 1, target, results }));
  return folder;
}
