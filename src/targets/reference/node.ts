import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { createTunedRuntime } from '../../pthread/internal.js';
import type { Result } from '../../scenario/result.js';
import type { Scenario } from '../../scenario/types.js';
import type { Test } from '../../scenario/verdict.js';
import { variantsOf } from '../../scenario/walk.js';
import { packagePath } from '../../support/package.js';
import { type Runner, today } from '../suite.js';
import { runOnReference } from './run.js';

/** A crowd starts dozens of workers, and each would take four times as long to load the modules one by one. */
async function bundleWorker(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('./worker.js', import.meta.url))],
    bundle: true,
    platform: 'node',
    // At the top of a script, every variable would be a slow global.
    format: 'iife',
    write: false,
    // Only a supervisor reads import.meta.
    logOverride: { 'empty-import-meta': 'silent' },
  });
  return `'use strict';${outputFiles[0]?.text}`;
}

const hasCrowd = ({ routines, onlyInC }: Scenario): boolean =>
  !onlyInC && routines.some(({ startsThreads }) => startsThreads);

export async function openReference(effort = 1): Promise<Runner> {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const script = await bundleWorker();
  const runtime = createTunedRuntime({ script });
  // A crowd takes a worker for each of its threads, so two at once would double the pool.
  let lastCrowd: Promise<unknown> = Promise.resolve();
  const inTurn = ({ scenario }: Test, run: () => Promise<Result>): Promise<Result> => {
    if (!variantsOf(scenario).some(hasCrowd)) return run();
    const result = lastCrowd.then(run);
    lastCrowd = result;
    return result;
  };
  return {
    target: { name: 'reference', version, system: `Node ${process.versions.node}`, date: today() },
    identity: () => script,
    // Enough to overlap the tests that wait out a timeout. More would only start more workers.
    jobs: 6,
    run: (test) => inTurn(test, () => runOnReference(runtime, test, effort)),
    close: () => runtime.close(),
  };
}
