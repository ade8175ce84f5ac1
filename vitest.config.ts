import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const PACKAGE_TESTS = 'tests/package/*.test.ts';

const SLOW = /\/(site|libraries|faults|inversion|installed)\.test\.ts$/;

/** With no earlier run to go by, Vitest starts the largest files first, and a small, slow one would end the run alone. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    // Tests import the compiled package, which is what workers load and what ships.
    server: { deps: { external: [/\/(lib|build)\/.*\.js$/] } },
    // Many tests wait on other processes or for a deadline, so no core is kept free, and the full run has a worker to spare.
    maxWorkers: availableParallelism() + Number(mode === 'full'),
    maxConcurrency: 2,
    sequence: { sequencer: SlowFirst },
    // Watchdogs, not speed limits.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'tests',
          include: ['tests/**/*.test.ts', 'spec-tests/*.test.ts'],
          exclude: mode === 'full' ? [PACKAGE_TESTS] : [PACKAGE_TESTS, '**/*.full.test.ts'],
          setupFiles: ['tests/support/setup.ts'],
          env: {
            // A project's tests are not told the mode.
            PTHREAD_SPEC_TEST_MODE: mode,
            // Where this is set, each of the hundreds of Node processes would first load the certificates.
            NODE_EXTRA_CA_CERTS: '',
          },
        },
      },
      {
        extends: true,
        test: {
          name: 'package',
          include: [PACKAGE_TESTS],
          testTimeout: 600_000,
          // Through the environment, these also reach the install that npm runs inside a git dependency.
          env: { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' },
        },
      },
    ],
  },
}));
