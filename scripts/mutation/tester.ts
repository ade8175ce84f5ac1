// A process that runs one test at a time against one mutant at a time, on workers that stay warm.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setEnvironmentData } from 'node:worker_threads';
import type { Answer, Plan, Request } from './protocol.js';
import { collected } from './vitest-stand-in.js';

const [copy = '', firstMutant] = process.argv.slice(2);
const { scenarios, testFiles, mutantCount }: Plan = JSON.parse(readFileSync(join(copy, 'plan.json'), 'utf8'));
const active = new Int32Array(new SharedArrayBuffer(4)).fill(Number(firstMutant));
const covered = new Uint8Array(new SharedArrayBuffer(mutantCount));
setEnvironmentData('mutation', { active, covered });

function takeCovered(): number[] {
  const ids = Atomics.load(active, 0) < 0 ? [...covered.keys()].filter((id) => covered[id]) : [];
  covered.fill(0);
  return ids;
}

const answer = (message: Answer): void => void process.send?.(message);
const load = <Module>(file: string): Promise<Module> => import(pathToFileURL(file).href);
await load(join(copy, 'lib/pthread/index.js'));
const coveredAtLoad = takeCovered();
const { openReference } = await load<typeof import('../../src/targets/reference/node.js')>(
  join(copy, 'lib/targets/reference/node.js'),
);
const reference = await openReference();
for (const file of testFiles) await load(file);

const tests = [
  ...scenarios.map(({ test, observed }) => ({
    name: test.scenario.id,
    async body() {
      const result = await reference.run(test);
      if (result.status !== 'pass' || result.observed !== observed) throw new Error(result.observed);
    },
  })),
  ...collected,
];

process.on('message', async ({ mutant, test, wantsCoverage }: Request) => {
  active[0] = mutant;
  let failure: string | undefined;
  try {
    await tests[test]?.body();
  } catch (error) {
    failure = String(error);
  }
  answer({ failure, covered: wantsCoverage ? takeCovered() : [] });
});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
answer({ names: tests.map(({ name }) => name), covered: coveredAtLoad });
