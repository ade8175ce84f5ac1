// The parent's handle on a tester process.
import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { type Answer, NO_MUTANT, type Request } from './protocol.js';

const START_LIMIT_MS = 20_000;

export class Tester {
  readonly child: ChildProcess;
  readonly ready: Promise<Answer>;

  /** `mutant` is on from the start, which one in code that runs as a module loads needs. */
  constructor(copy: string, mutant = NO_MUTANT) {
    this.child = fork(fileURLToPath(new URL('./tester.js', import.meta.url)), [copy, String(mutant)], {
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      env: { ...process.env, PTHREAD_SPEC_TIMEOUT: '600' },
    });
    this.child.on('error', () => {});
    this.ready = this.answer(START_LIMIT_MS);
  }

  private answer(limitMs: number): Promise<Answer> {
    return new Promise((resolve) => {
      const settle = (answer: Answer): void => {
        clearTimeout(timer);
        this.child.off('message', settle).off('exit', crashed);
        if (answer.isDead) this.kill();
        resolve(answer);
      };
      const crashed = (): void => settle({ failure: 'crash', isDead: true });
      const timer = setTimeout(settle, limitMs, { failure: 'timeout', isDead: true });
      this.child.on('message', settle).on('exit', crashed);
    });
  }

  async run(request: Request, limitMs: number): Promise<Answer> {
    const started = await this.ready;
    if (started.failure) return started;
    if (!this.child.connected) return { failure: 'crash', isDead: true };
    this.child.send(request);
    return this.answer(limitMs);
  }

  kill(): void {
    this.child.kill('SIGKILL');
  }
}
