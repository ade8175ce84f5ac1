import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { repro } from '../../lib/project/repro.js';
import { emitRepro } from '../../lib/targets/repro/program.js';
import { TEAM_FILES } from '../site/team.js';
import { folderWith, pthreadSpec } from '../support/command.js';
import { runRepro, verdictOf } from '../support/repro.js';
import { allOrSample, isFull } from '../support/sample.js';
import { testOf } from '../support/suite.js';
import { missing } from '../support/tools.js';

const programOf = (write, recorded) => emitRepro(testOf(write).scenario, recorded);

describe('the command', () => {
  test('prints the rule, its source and a dozen lines of main()', async () => {
    const site = 'https://example.org/threads/';
    const { code, stdout } = await pthreadSpec([
      'repro',
      `${site}b/mutex-trylock-own-robust/`,
      '--site',
      site,
    ]);
    const comment = stdout.slice(0, stdout.indexOf('*/')).replaceAll('\n *', '');
    expect(code).toBe(0);
    for (const part of [
      'already holds fails with EBUSY',
      'POSIX.1-2024',
      `${site}b/mutex-trylock-own-robust/`,
      'cc -pthread repro.c',
    ])
      expect(comment).toContain(part);
    expect(stdout.slice(stdout.indexOf('int main')).trim().split('\n').length).toBeLessThanOrEqual(12);
  });

  test('suggests ids, and lists the variants', async () => {
    expect(await pthreadSpec(['repro', 'mutex-trylock-own-robst'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('mutex-trylock-own-robust'),
    });
    expect(await pthreadSpec(['repro', 'mutex-trylock-own-protocol', '--variant', '3'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('2  a priority-protected mutex'),
    });
  });

  test('takes a variant by its name', async () => {
    const { stdout } = await pthreadSpec([
      'repro',
      'mutex-trylock-own-protocol',
      '--variant',
      'a priority-protected mutex',
    ]);
    expect(stdout).toContain('PTHREAD_PRIO_PROTECT');
  });

  test.runIf(isFull && !missing('cc'))("takes a team's own behavior, by a retired id", async () => {
    const team = folderWith(TEAM_FILES);
    const additions = ['--content', join(team, 'pages'), '--scenarios', join(team, 'tests')];
    const { stdout, stderr } = await pthreadSpec(['repro', 'queue-blocks', ...additions]);
    expect(stderr).toContain('Using its successor, queue-waits');
    expect(await runRepro(stdout)).toMatchObject({ end: 0 });
  });
});

const behaviorWith = (more) => ({
  id: 'sample',
  kind: 'required',
  text: 'A sample.',
  children: [],
  sources: [{ title: 'A manual' }],
  results: {},
  url: '/b/sample/',
  ...more,
});

test('the variant is one on which a library fails, and that the others can run', () => {
  const { scenario } = testOf(({ main, each }) =>
    main.sched_get_priority_min(each(['SCHED_OTHER', 'SCHED_FIFO', 'SCHED_RR'])).returns(0),
  );
  const targets = ['glibc', 'musl'].map((name) => ({ name, version: '1' }));
  const shown = (results) =>
    /Shown with (\w+)/.exec(repro(behaviorWith({ results }), scenario, { targets }))[1];
  const result = (status, variant, more) => ({ status, observed: '', summary: '', variant, ...more });
  expect(shown({})).toBe('SCHED_OTHER');
  expect(shown({ glibc: result('pass', 'SCHED_OTHER'), musl: result('fail', 'SCHED_RR') })).toBe('SCHED_RR');
  expect(shown({ musl: result('pass', 'SCHED_FIFO', { omitted: [result('skipped', 'SCHED_OTHER')] }) })).toBe(
    'SCHED_FIFO',
  );
  expect(shown({ musl: result('pass', 'SCHED_OTHER', { earlier: [result('fail', 'SCHED_FIFO')] }) })).toBe(
    'SCHED_FIFO',
  );
});

/** Each is right on any library if `wrong` is false, and wrong on any if it is true. */
const CLAIMS = {
  'an error': (wrong, { main, mutex }) => {
    const m = mutex('m');
    main.pthread_mutex_lock(m);
    main.pthread_mutex_trylock(m).returns(wrong ? 'EAGAIN' : 'EBUSY');
  },
  'that a call blocks until a later step': (wrong, { main, thread, semaphore }) => {
    const s = semaphore('s', Number(wrong));
    const waiting = thread('waiter').sem_wait(s).blocks();
    main.sem_post(s);
    waiting.returns();
  },
  'that the only thread blocks with all signals blocked': (wrong, { main, semaphore, storage }) => {
    const all = storage('sigset_t', 'all');
    main.sigfillset(all);
    main.pthread_sigmask('SIG_BLOCK', all, null);
    main.sem_wait(semaphore('s', Number(wrong))).blocks();
  },
  'that a request to cancel leaves a thread blocked': (wrong, { main, thread, mutex, semaphore }) => {
    const [m, s, target] = [mutex('m'), semaphore('s', 0), thread('target')];
    main.pthread_mutex_lock(m);
    const waiting = (wrong ? target.sem_wait(s) : target.pthread_mutex_lock(m)).blocks();
    main.pthread_cancel(target);
    waiting.stillBlocks();
  },
  'that a thread ends': (wrong, { main, thread }) => {
    const target = thread('target');
    main.pthread_detach(target);
    if (!wrong) main.pthread_cancel(target);
    target.pthread_testcancel().ends();
  },
  'how many of a crowd return': (wrong, { main, crowd, returned, semaphore }) => {
    const s = semaphore('s', 0);
    const waiters = crowd('waiters', 5, (t) => t.sem_wait(s));
    main.repeats(wrong ? 3 : 2, () => main.sem_post(s));
    returned(waiters).is(2);
  },
  'a check in a child': (wrong, { main, process, int }) => {
    const [child, n] = [process('child'), int('n', { shared: true })];
    main.fork(child);
    main.sets(n, 1);
    child.reads(n).is(wrong ? 0 : 1);
    main.sets(n, 2);
  },
  'where routines run': (wrong, { main, process, routine }) => {
    const [child, before, after] = [process('child'), routine('before'), routine('after')];
    main.pthread_atfork(before, null, after);
    main.fork(child);
    child.ran(before.on(main), after.on(wrong ? main : child));
  },
  'how the process ends': (wrong, { thread }) =>
    thread('other')
      .exit(3)
      .exits(wrong ? 4 : 3),
  'something of objects with the names of helpers': (wrong, { main, thread, int }) => {
    const [turn, fail, i] = [int('turn'), int('fail'), int('i')];
    const other = thread('expect');
    other.repeats(3, () => other.add(i, 1));
    main.sets(turn, 7);
    other.sets(fail, turn);
    main.reads(fail).is(7);
    main.reads(i).is(wrong ? 2 : 3);
  },
};

describe.skipIf(missing('cc')).concurrent('a program', () => {
  test.for(allOrSample(Object.keys(CLAIMS), 2))(
    'can pass and fail where it claims %s',
    async (claim, { expect }) => {
      const runs = await Promise.all(
        [false, true].map((wrong) => runRepro(programOf((builder) => CLAIMS[claim](wrong, builder)))),
      );
      expect(runs.map(verdictOf)).toEqual(['pass', 'fail']);
      expect(runs.map(({ output }) => output)).not.toContain('');
    },
  );

  test('names the expected and the seen of a recorded failure', async ({ expect }) => {
    const program = programOf(
      (builder) => CLAIMS['an error'](true, builder),
      [{ status: 'fail', observed: 'EBUSY' }],
    );
    expect((await runRepro(program)).output).toContain('mutex_trylock: expected EAGAIN, got EBUSY');
  });

  test('only reports a crash after undefined use', async ({ expect }) => {
    const program = programOf(({ main, storage }) =>
      main.pthread_mutex_lock(storage('void *', 'nowhere')).undefined(),
    );
    expect(await runRepro(program)).toMatchObject({
      end: 0,
      output: expect.stringContaining('Segmentation fault'),
    });
  });

  test('cannot tell without the right to real-time policies', async ({ expect }) => {
    const program = programOf(({ main, needs }) => {
      needs('realtime');
      main.pthread_setschedparam(main, 'SCHED_FIFO', 10);
    });
    const powerless = `#include <sys/resource.h>
      __attribute__((constructor)) static void give_up(void) {
        setrlimit(RLIMIT_RTPRIO, &(struct rlimit){0, 0});
        if (geteuid() == 0 && setuid(65534) != 0) _exit(2);
      }`;
    expect(await runRepro(program + powerless)).toMatchObject({
      end: 77,
      output: expect.stringContaining('privilege'),
    });
  });

  test('that fails leaves no child and no semaphore behind', async ({ expect }) => {
    const program = programOf(({ main, process, semaphore }) => {
      const [s, child] = [semaphore('s', 0, { named: true }), process('child')];
      main.fork(child);
      child.sem_wait(s).blocks();
      main.sem_trywait(s).returns(0);
    });
    // A child that lived on would hold the output open, and this would never return.
    const { end, pid } = await runRepro(program);
    expect(end).toBe(1);
    expect(program).toContain('"/repro-%d"');
    expect(readdirSync('/dev/shm').filter((name) => name.endsWith(`repro-${pid}`))).toEqual([]);
  });

  test('keeps text as text', async ({ expect }) => {
    const text = 'a */ b /* c ??/ "d" %n %s \\ run_x UNIQUE_NAME(0) é\n#error \\';
    const { scenario } = testOf(({ main, int, each, atLeast }) => {
      each({ '*/ %n "': 1, other: 2 });
      main.strcmp(text, text).returns(0);
      main.reads(int('n')).is(atLeast(0)).shows().means(text);
      main.reads(int('k')).is(0).means(text);
    });
    const program = repro(behaviorWith({ text, sources: [{ title: text }] }), scenario, { targets: [] });
    const { end, output } = await runRepro(program);
    expect(end).toBe(0);
    expect(output).toContain(`${text}: expected at least 0, got 0\n${text}: expected 0, got 0`);
  });
});
