// Stale caches, broken toolchains, programs of several files, and interrupted runs.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readResultFile } from '../../lib/manual/read/result-file.js';
import { removeScratchFolder } from '../../lib/targets/c/cache.js';
import { runCommand } from '../../lib/targets/c/command.js';
import { openCompiler } from '../../lib/targets/c/compiler.js';
import { survey } from '../../lib/targets/c/survey.js';
import { openToolchain } from '../../lib/targets/c/toolchain.js';
import { formatJunit } from '../../lib/targets/report/junit.js';
import { ranNothing } from '../../lib/targets/report/run.js';
import { formatTap } from '../../lib/targets/report/tap.js';
import { formatText } from '../../lib/targets/report/text.js';
import { folderWith, pthreadSpec } from '../support/command.js';
import { missing } from '../support/tools.js';

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(missing('cc') || process.platform !== 'linux')('a toolchain', () => {
  test('has a new key after each change that could reach a program, and only then', async () => {
    const folder = folderWith({
      wrapper: '#!/bin/sh\nexec "$(dirname "$0")/inner" "$@"\n',
      inner: '#!/bin/sh\nexec cc "$@"\n',
      'one.c': '#include "one.h"\n',
      'one.h': '',
      'two.c': '',
      flags: '-DA=1',
      'inc/none': '',
      'env/sched.h': '#include_next <sched.h>\n',
      'lib/none': '',
    });
    const at = (name) => join(folder, name);
    for (const script of ['wrapper', 'inner']) chmodSync(at(script), 0o755);
    const keepingMtime = (name, text) => {
      writeFileSync(at(name), text);
      utimesSync(at(name), 1, 1);
    };
    keepingMtime('flags', '-DA=1');
    const compiler = openCompiler([
      at('wrapper'),
      `-I${at('inc')}`,
      `-L${at('lib')}`,
      `@${at('flags')}`,
      at('one.c'),
      at('two.c'),
    ]);
    const keys = [(await survey(compiler)).key];
    expect((await survey(compiler)).key).toBe(keys[0]);
    for (const change of [
      () => writeFileSync(at('inc/semaphore.h'), '#include_next <semaphore.h>\n'),
      () => writeFileSync(at('lib/libm.a'), '!<arch>\n'),
      () => writeFileSync(at('one.h'), 'int one;\n'),
      () => keepingMtime('flags', '-DA=2'),
      () => writeFileSync(at('inner'), '#!/bin/sh\nexec cc "$@" # mended\n'),
      () => vi.stubEnv('CPATH', at('env')),
    ]) {
      change();
      const { key } = await survey(compiler);
      expect([undefined, ...keys], String(change)).not.toContain(key);
      keys.push(key);
    }
    removeScratchFolder(compiler.scratch);
  });

  test('adds -lm, keeps a program with its files, and tells whose symbol is missing', async () => {
    const folder = folderWith({
      cc: '#!/bin/sh\nfor last; do :; done\ncase "$last" in *.exe) : >"$last.wasm";; esac\nexec cc "$@"\n',
      'inc/none': '',
      'cache/none': '',
    });
    chmodSync(join(folder, 'cc'), 0o755);
    vi.stubEnv('PTHREAD_SPEC_CACHE', join(folder, 'cache'));
    const cc = [join(folder, 'cc'), `-I${join(folder, 'inc')}`, '-Wl,--wrap=getuid'];
    const calling = (call) =>
      `#include <fenv.h>\nint getuid(void), absent(void);\nint main(void) { return ${call}(); }`;
    const first = await openToolchain(cc, true);
    execFileSync((await first.build('m', calling('fegetround'))).program);
    expect(await first.build('a', calling('absent'))).toEqual({ failure: expect.stringContaining('absent') });
    expect(await first.build('w', calling('getuid'))).toMatchObject({ isBroken: true });
    await first.close();
    const second = await openToolchain(cc, true);
    const { program } = await second.build('m', calling('fegetround'));
    expect(dirname(program)).toMatch(/cc-[0-9a-f]{16}/);
    expect(existsSync(`${program}.wasm`)).toBe(true);
    writeFileSync(join(folder, 'inc/fenv.h'), '');
    await expect(second.close()).rejects.toThrow('changed during the run');
  });

  test("that cannot link the harness exits 2 with the linker's message", async () => {
    expect(await pthreadSpec(['test', 'spin-trylock-ebusy', '--cc', 'cc -Wl,--wrap=strcmp'])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/cannot build.*__wrap_strcmp/s),
    });
  });

  test('a program that outlives its verdict is ended, with a child in another session', async () => {
    const { stdout, timedOut } = await runCommand(
      ['sh', '-c', `setsid sh -c 'echo $$; exec sleep 600' & wait`],
      600_000,
      { isDone: () => true },
    );
    expect(timedOut).toBe(false);
    const state = () =>
      existsSync(`/proc/${Number(stdout)}`) ? readFileSync(`/proc/${Number(stdout)}/stat`, 'utf8') : ') Z';
    await vi.waitFor(() => expect(state()).toContain(') Z'), 60_000);
  });

  test('an interrupted run keeps what it has, leaves nothing, and is resumed on the same build only', async () => {
    const cwd = folderWith({
      'r.json': 'before',
      run: '#!/bin/sh\necho "$1" >>$LOG\ncase "$STALL$1" in 1*spin-*) : >/dev/shm/sem.pthread-spec-$$-0; echo $$ >$LOG.pid; exec sleep 600;; esac\nexec "$@"\n',
    });
    chmodSync(join(cwd, 'run'), 0o755);
    const env = { TMPDIR: folderWith(), LOG: join(folderWith({ log: '' }), 'log') };
    const args = [
      'test',
      'mutex-trylock-ebusy',
      'spin-trylock-ebusy',
      '--cc=cc',
      '--run=./run',
      '--jobs=1',
      '--format=json',
      '--out=r.json',
    ];
    const running = pthreadSpec(args, { cwd, env: { ...env, STALL: '1' } });
    await vi.waitFor(() => expect(readFileSync(`${env.LOG}.pid`, 'utf8')).toMatch(/\n/), 100_000);
    const pid = Number(readFileSync(`${env.LOG}.pid`, 'utf8'));
    running.child.kill('SIGTERM');
    expect(await running).toMatchObject({
      signal: 'SIGTERM',
      stderr: expect.stringContaining('after 1 of 2 tests'),
    });
    expect([`/proc/${pid}`, `/dev/shm/sem.pthread-spec-${pid}-0`].filter(existsSync)).toEqual([]);
    expect([readdirSync(env.TMPDIR), readFileSync(join(cwd, 'r.json'), 'utf8')]).toEqual([[], 'before']);
    expect(() => readResultFile(join(cwd, 'r.json.incomplete'))).toThrow('interrupted run');

    args.push('--resume=r.json.incomplete');
    expect(await pthreadSpec([...args, '--effort=2'], { cwd, env })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('another build'),
    });
    writeFileSync(env.LOG, '');
    expect((await pthreadSpec(args, { cwd, env })).code).toBe(0);
    expect(readFileSync(env.LOG, 'utf8')).not.toContain('mutex-');
    expect(readResultFile(join(cwd, 'r.json')).results).toMatchObject([
      { status: 'pass' },
      { status: 'pass' },
    ]);
    expect(readdirSync(cwd)).toEqual(['r.json', 'run']);
  });
});

test('a chosen test that is unsupported is no failure of the run', async () => {
  const { results } = readResultFile('results/reference.json');
  const { id } = results.find(({ status }) => status === 'unsupported');
  expect(await pthreadSpec(['test', id])).toMatchObject({ code: 0 });
});

test.each([
  [['unsupported', 'skipped'], true],
  [['unsupported', 'observed'], false],
])('a run of %j told nothing: %s', (statuses, expected) => {
  expect(ranNothing({ outcomes: statuses.map((status) => ({ result: { status } })) })).toBe(expected);
});

test.each([
  [formatText, /Incomplete: SIGHUP ended the run after 0 of 3 tests\n$/],
  [formatTap, /1\.\.3\nBail out! Incomplete/],
  [formatJunit, /errors="1".*<error message="Incomplete/s],
])('%o marks an incomplete run', (format, mark) => {
  const incomplete = { signal: 'SIGHUP', planned: 3, build: '' };
  expect(
    format({ target: { name: 'a', version: '1' }, outcomes: [], hasBaseline: false, incomplete }),
  ).toMatch(mark);
});
