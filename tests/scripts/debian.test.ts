import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { debianFolder, isRoot, prepareDebian, stateOf } from '../../build/scripts/debian.js';
import { folderWith } from '../manual/fixture.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const RELEASE = 'etc/debian_version';

test.each([
  [{}, 'absent'],
  [{ [RELEASE]: '13.1\n' }, 'whole'],
  [{ [RELEASE]: '13.1\n', 'pthread-spec-unfinished': '' }, 'unfinished'],
  [{ [RELEASE]: '13.1\n', 'debootstrap/debootstrap.log': '' }, 'foreign'],
  [{ [RELEASE]: '12.11\n' }, 'foreign'],
  [{ 'notes.txt': '' }, 'foreign'],
])('a folder with %j is %s', (files, state) => expect(stateOf(folderWith(files))).toBe(state));

test("the folder is in the user's cache, unless the variable says otherwise", () => {
  vi.stubEnv('XDG_CACHE_HOME', '/cache');
  vi.stubEnv('PTHREAD_SPEC_DEBIAN', '');
  expect(debianFolder()).toBe('/cache/pthread-spec-debian-13');
  vi.stubEnv('PTHREAD_SPEC_DEBIAN', '/elsewhere');
  expect(debianFolder()).toBe('/elsewhere');
});

test('without root, nothing is made', () => {
  const folder = join(folderWith({}), 'debian');
  vi.stubEnv('PTHREAD_SPEC_DEBIAN', folder);
  vi.spyOn(process, 'getuid').mockReturnValue(1000);
  expect(() => prepareDebian([])).toThrow('needs root');
  expect(existsSync(folder)).toBe(false);
});

describe.skipIf(!isRoot() || spawnSync('unshare', ['--mount', 'true']).status !== 0)('as root', () => {
  /** In place of the real one, which would download. */
  function useDebootstrap(script) {
    const tools = folderWith({ debootstrap: script });
    chmodSync(join(tools, 'debootstrap'), 0o755);
    vi.stubEnv('PATH', `${tools}:${process.env.PATH}`);
    vi.spyOn(console, 'error').mockImplementation(() => {});
  }

  test("someone's own folder is left alone", () => {
    const folder = folderWith({ 'notes.txt': '' });
    vi.stubEnv('PTHREAD_SPEC_DEBIAN', folder);
    expect(() => prepareDebian([])).toThrow('neither empty nor a whole Debian 13');
    expect(readdirSync(folder)).toEqual(['notes.txt']);
  });

  test('without debootstrap, it says so', () => {
    const tools = folderWith({ unshare: '#!/bin/sh\n' });
    chmodSync(join(tools, 'unshare'), 0o755);
    vi.stubEnv('PATH', tools);
    vi.stubEnv('PTHREAD_SPEC_DEBIAN', join(tools, 'debian'));
    expect(() => prepareDebian([])).toThrow('needs debootstrap');
    expect(existsSync(join(tools, 'debian'))).toBe(false);
  });

  test('what a failed debootstrap leaves is never taken for whole, and is cleared for the next', () => {
    const folder = folderWith({ 'pthread-spec-unfinished': '', 'left-over': '' }, 'with space ');
    vi.stubEnv('PTHREAD_SPEC_DEBIAN', folder);
    useDebootstrap(
      `#!/bin/sh\n[ $1 = --version ] && exit\nmkdir "$3/etc"; echo 13.1 >"$3/${RELEASE}"; exit 1\n`,
    );
    expect(() => prepareDebian([])).toThrow('did not finish');
    expect(readdirSync(folder).sort()).toEqual(['etc', 'pthread-spec-unfinished']);
    expect(stateOf(folder)).toBe('unfinished');
  });
});
