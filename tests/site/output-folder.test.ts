import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs, {
  chmodSync,
  cpSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { serveSite } from '../../lib/site/server.js';
import { checkOutputFolder, writeFolder } from '../../lib/support/output-folder.js';

const MODULE = new URL('../../lib/support/output-folder.js', import.meta.url).href;

let root = '';
let out = '';
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'output é '));
  out = join(root, 'out');
});
afterEach(() => rmSync(root, { recursive: true }));

const files = (texts) => (folder) => {
  for (const [file, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
};
const listing = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => !file.endsWith('.pthread-spec-files.json'))
    .sort();
const read = (file) => readFileSync(join(out, file), 'utf8');

test('replaces its own files and keeps those that the user added', async () => {
  await writeFolder(out, files({ 'a/one': '1', 'b/two': '2', three: '3' }));
  files({ CNAME: 'mine', 'a/notes': 'mine' })(out);
  await writeFolder(out, files({ 'three/now-a-folder': '4' }));
  await writeFolder(out, files({ three: '5' }));
  expect(listing(root)).toEqual(['out', 'out/CNAME', 'out/a', 'out/a/notes', 'out/three']);
  expect(read('three')).toBe('5');
});

test('refuses a folder that it did not write, and a file', async () => {
  files({ thesis: 'mine' })(out);
  await expect(writeFolder(out, files({ a: '1' }))).rejects.toThrow('did not write it');
  await expect(writeFolder(join(out, 'thesis'), files({ a: '1' }))).rejects.toThrow('is a file');
  await expect(writeFolder(join(out, 'thesis/below'), files({ a: '1' }))).rejects.toThrow('cannot write');
  expect(listing(root)).toEqual(['out', 'out/thesis']);
});

test.each(['mine', 'mine/below'])('refuses to write %s over a file of the user', async (file) => {
  await writeFolder(out, files({ a: '1' }));
  files({ mine: 'mine' })(out);
  await expect(writeFolder(out, files({ [file]: '2' }))).rejects.toThrow('mine is in the way');
  expect([read('a'), read('mine')]).toEqual(['1', 'mine']);
});

test('deletes nothing through a link that took the place of its folder', async () => {
  await writeFolder(out, files({ 'a/one': '1' }));
  files({ 'elsewhere/one': 'mine' })(root);
  rmSync(join(out, 'a'), { recursive: true });
  symlinkSync(join(root, 'elsewhere'), join(out, 'a'));
  await writeFolder(out, files({ b: '2' }));
  expect(read('a/one')).toBe('mine');
});

test('a failure leaves the previous folder, or none', async () => {
  const failing = (staging) => {
    files({ a: 'half' })(staging);
    throw new Error('broken');
  };
  await expect(writeFolder(join(out, 'deep/er'), failing)).rejects.toThrow('broken');
  expect(listing(root)).toEqual([]);
  await writeFolder(out, files({ a: '1' }));
  await expect(writeFolder(out, failing)).rejects.toThrow('broken');
  expect(listing(root)).toEqual(['out', 'out/a']);
  expect(read('a')).toBe('1');
});

test('a failure while files are moved in puts the previous ones back', async () => {
  await writeFolder(out, files({ a: '1', 'b/c': '2' }));
  mkdirSync(join(out, 'z'));
  await expect(writeFolder(out, files({ a: 'new', z: 'new' }))).rejects.toThrow('cannot write');
  expect([read('a'), read('b/c')]).toEqual(['1', '2']);
});

test.each(['SIGINT', 'SIGTERM'])('%s leaves the previous folder and no litter', async (signal) => {
  await writeFolder(out, files({ a: '1' }));
  const program = `
    import { writeFileSync } from 'node:fs';
    const { writeFolder } = await import(process.argv[1]);
    await writeFolder(process.argv[2], (staging) => {
      writeFileSync(staging + '/a', 'half');
      console.log('writing');
      return new Promise(() => process.stdin.resume());
    });`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program, MODULE, out]);
  await once(child.stdout, 'data');
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  expect(listing(root)).toEqual(['out', 'out/a']);
  expect(read('a')).toBe('1');
});

test('writes through a link, also one to nothing yet, and keeps the mode of the folder', async () => {
  symlinkSync('real/site', out);
  await writeFolder(out, files({ a: '1' }));
  chmodSync(out, 0o750);
  await writeFolder(out, files({ a: '2' }));
  expect(readFileSync(join(root, 'real/site/a'), 'utf8')).toBe('2');
  expect([lstatSync(out).isSymbolicLink(), statSync(out).mode & 0o777]).toEqual([true, 0o750]);
});

const OLD = { 'index.html': 'old', 'a/one': 'old', 'b/c/two': 'old', three: 'old' };
const NEW = { 'index.html': 'new', 'a/four': 'new', b: 'new', 'three/five': 'new' };
const MINE = { 'a/mine': 'mine' };

const contents = (folder) =>
  Object.fromEntries(
    listing(folder)
      .filter((file) => statSync(join(folder, file)).isFile())
      .map((file) => [file, readFileSync(join(folder, file), 'utf8')]),
  );

/** Copies of `out` as a kill before each change would leave it. The change numbered `failing` fails. */
async function statesWhileWriting(failing = -1) {
  const states = [];
  const seen = new Set();
  const changes = ['renameSync', 'rmdirSync'];
  const originals = Object.fromEntries(changes.map((name) => [name, fs[name]]));
  let renames = 0;
  for (const name of changes) {
    fs[name] = (...args) => {
      const state = String(readdirSync(out, { recursive: true }).sort());
      if (!seen.has(state)) {
        seen.add(state);
        states.push(join(root, `killed-${states.length}`));
        cpSync(out, states.at(-1), { recursive: true });
      }
      if (name === 'renameSync' && renames++ === failing) throw new Error('no space left on device');
      return originals[name](...args);
    };
  }
  syncBuiltinESMExports();
  const failure = await writeFolder(out, files(NEW)).catch((error) => error);
  Object.assign(fs, originals);
  syncBuiltinESMExports();
  return { states, failure };
}

test.each([
  ['moved in', -1, NEW],
  ['put back after a failure', 9, OLD],
])('a kill at any moment while files are %s is made good by the next command', async (_, failing, final) => {
  await writeFolder(out, files(OLD));
  files(MINE)(out);
  const { states, failure } = await statesWhileWriting(failing);
  expect(failure?.message).toBe(final === OLD ? `cannot write ${out}: no space left on device` : undefined);
  expect(contents(out)).toEqual({ ...final, ...MINE });
  expect(states.some((state) => !fs.existsSync(join(state, 'index.html')))).toBe(true);

  for (const [index, state] of states.entries()) {
    if (index % 2) checkOutputFolder(state);
    else (await serveSite(state, 0)).server.close();
    expect([
      { ...OLD, ...MINE },
      { ...NEW, ...MINE },
    ]).toContainEqual(contents(state));
    const manifest = JSON.parse(readFileSync(join(state, '.pthread-spec-files.json'), 'utf8'));
    expect([...manifest, 'a/mine'].sort()).toEqual(Object.keys(contents(state)));
  }
});

test('after kill -9 in a first build, the next command completes it; work that was abandoned goes', async () => {
  const program = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const [, module, out, fatal] = process.argv;
    const { renameSync } = fs;
    let renames = 0;
    fs.renameSync = (...args) => (renames++ == fatal ? process.kill(process.pid, 'SIGKILL') : renameSync(...args));
    syncBuiltinESMExports();
    const { writeFolder } = await import(module);
    await writeFolder(out, (staging) => ['a', 'b'].forEach((name) => fs.writeFileSync(staging + '/' + name, name)));`;
  for (const fatal of ['0', '2']) {
    const child = spawn(process.execPath, ['--input-type=module', '-e', program, MODULE, out, fatal]);
    expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);
  }
  expect(listing(out)).not.toContain('b');
  checkOutputFolder(out);
  expect(listing(root)).toEqual(['out', 'out/a', 'out/b']);
});
