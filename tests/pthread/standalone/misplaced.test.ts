// The library where it cannot work.
import { expect, test } from 'vitest';
import { project, runNode } from './project.js';

const PROGRAM = `
  import * as c from 'pthread-spec';
  export const main = () => console.log('main ran');
  const runtime = c.createRuntime();
  const report = (exit) => console.log(exit.signal, runtime.workers.started);
`;

test.each([
  ['with top-level await', 'report(await runtime.start(import.meta.url).exited);'],
  ['with a promise', 'runtime.start(import.meta.url).exited.then(report);'],
  ['in an async function', '(async () => report(await runtime.start(import.meta.url).exited))();'],
  ['after an await', '(async () => report(await runtime.start(await import.meta.url).exited))();'],
])('a file that starts itself %s gets one error, from one worker', (_, start) => {
  const { stdout, stderr } = runNode(project({ 'one.mjs': PROGRAM + start }), ['one.mjs']);
  expect(stdout).toBe('6 1\n');
  expect(stderr.match(/Error.*/g)).toEqual([expect.stringContaining('call start() from another file')]);
});

test("a Worker of the program's own is told that it is no thread", () => {
  const folder = project({
    'own.mjs': "import { malloc } from 'pthread-spec'; malloc(4);",
    'run.mjs': `
      import { Worker } from 'node:worker_threads';
      new Worker('./own.mjs').on('error', (error) => console.log(error.message));`,
  });
  expect(runNode(folder, ['run.mjs']).stdout).toContain('must be called by a thread of a program');
});
