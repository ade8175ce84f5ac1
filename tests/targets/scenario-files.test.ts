// Scenario files as people write and save them.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadScenarios } from '../../lib/targets/load-scenarios.js';
import { folderWith } from '../support/command.js';
import { SAVED, utf16 } from '../support/saved.js';

const IMPORT = "import { scenario } from 'pthread-spec/scenario'\n";
const STEP = "main.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', null).returns(0)";
const call = (id, body = STEP) => `scenario(${id}, ({ main }) => {\n  ${body}\n})`;
const [A, B] = [call("'a'"), call("'b'")];
const SHORT = (id) => `scenario('${id}', ({ main }) => void ${STEP});`;
const indented = (text) => text.replace(/^/gm, '\t');

const load = (files, problems?) => loadScenarios([folderWith(files)], problems);

describe('the source of a scenario is its call', () => {
  const tricky = call("'a'", `const s = \`\n});\n\${')'}\`, r = /[)}]/; // });\n  ${STEP}`);
  const typed = `scenario(\n  'a',\n  ({ main }: any): void => {\n    <unknown>${STEP} satisfies unknown;\n  },\n);`;
  const looped = call('id');
  test.each([
    ['with no semicolons', `${A}\n\n${B}\n;[].at(0)`, [A, B]],
    ['before a comment', `${A}; // one\n${B}; /* two */`, [`${A};`, `${B};`]],
    ['beside another', `/* é😀 */ ${SHORT('a')} ${SHORT('b')}`, [SHORT('a'), SHORT('b')]],
    ['with brackets in text', `${tricky}\n${B}`, [tricky, B]],
    ['with types', typed, [typed]],
    ['in a loop', `for (const id of ['a', 'b']) {\n${indented(looped)}\n}`, [looped, looped]],
    ['in a callback', `;['a'].forEach((id) => ${looped})`, [looped]],
    ['as a value', `export default [${A}, String(${B})]`, [A, B]],
    ['after a line separator', `// \u2028\n${A}`, [A]],
    ['after a decorator', `const d = (c) => c;\n@d class C { accessor x = 1 }\n${A}`, [A]],
  ])('%s', async (_, text, sources) => {
    expect((await load({ 'q.ts': IMPORT + text })).map(({ source }) => source)).toEqual(sources);
  });

  test.each([
    ["import * as s from 'pthread-spec/scenario'", `s.${A}`, 'q.mjs'],
    ["import { scenario as it } from 'pthread-spec/scenario'", A.replace('scenario', 'it'), 'q.ts'],
    ['', `require('pthread-spec/scenario').${A}`, 'q.cjs'],
  ])('under another name, after %j', async (first, source, file) => {
    expect(await load({ [file]: `${first}\n${source}\n` })).toMatchObject([{ source, line: 2 }]);
  });
});

describe('a scenario file', () => {
  const main = `${IMPORT}import { id } from './é 100%/helper.js'\n${call('id', `${STEP} // naïve`)}\n`;
  const helper = "import ids from './ids.json'\nexport const id: string = ids[0]\n";
  const files = (save = (text) => text) => ({
    'q #1%.ts': save(main),
    'é 100%/helper.ts': save(helper),
    'é 100%/ids.json': save('["a"]\n'),
  });
  const essence = ({ hash, source, scenario }) => ({ hash, source, scenario });

  test.each(Object.entries(SAVED))('with %s, like its imports, reads as a clean one', async (_, save) => {
    const [clean] = await load(files());
    expect(clean.source).toContain('// naïve\n})');
    expect((await load(files(save))).map(essence)).toEqual([essence(clean)]);
  });

  test.each(['queue.TS', 'QUEUE.Ts', 'queue.MTS', 'queue.JS', 'queue.Mjs'])(
    'named %s is read',
    async (name) => {
      const loaded = await load({ [name]: IMPORT + A, 'types.D.TS': '!', 'a.TEST.TS': '!' });
      expect(loaded).toMatchObject([{ file: expect.stringContaining(name), line: 2, source: A }]);
    },
  );

  test.each(['./lib/index.TS', './lib/index.ts', './lib/index.js', './lib/index', './lib'])(
    'finds lib/index.TS as %s, and runs it once',
    async (path) => {
      const loaded = await load({ 'a.ts': `${IMPORT}import '${path}'\n${A}`, 'lib/index.TS': IMPORT + B });
      expect(loaded.map(({ scenario }) => scenario.id)).toEqual(['b', 'a']);
    },
  );

  test('in a code page is read, with a warning', async () => {
    const problems = [];
    expect(await load({ 'q.ts': Buffer.from(`${IMPORT}// café\n${A}`, 'latin1') }, problems)).toHaveLength(1);
    expect(problems).toMatchObject([{ line: 2, level: 'warning' }]);
  });

  test.each([
    [Buffer.from(IMPORT + A, 'utf16le'), 'q.ts:1: has a NUL byte'],
    [utf16(`${IMPORT}\r\n\r\n)`), 'q.ts:4: Unexpected ")"'],
    [`${IMPORT}\r\rnothing()`, 'q.ts:4: nothing is not defined'],
    [
      IMPORT + call("'a'", `${STEP}\nawait 0\n${STEP}`).replace('({', 'async ({'),
      'q.ts:2: scenario a: its function cannot await',
    ],
    [
      IMPORT + call("'a'", 'nothing()').replace('({', 'async ({'),
      'q.ts:3: scenario a: nothing is not defined',
    ],
  ])('that is faulty is refused with its line (%#)', async (data, cause) => {
    await expect(load({ 'q.ts': data })).rejects.toThrow(cause);
  });

  test('is read once where a link leads back to its folder', async () => {
    const folder = folderWith({ 'q.ts': IMPORT + A });
    symlinkSync('.', join(folder, 'again'));
    expect(await loadScenarios([folder])).toHaveLength(1);
  });
});
