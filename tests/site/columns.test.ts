// The matrix with many columns, and the page of a library.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matrix } from '../../lib/manual/present/html/matrix.js';
import {
  changesOf,
  failuresOf,
  libraryPaths,
  missingFrom,
  partlyRunOn,
  untoldOn,
} from '../../lib/site/libraries/findings.js';
import { librarySections } from '../../lib/site/libraries/sections.js';
import { readFragment, skeleton } from './html.js';
import { markupText } from './markup-text.js';

const result = (status, observed = 'returns', rest = {}) => ({ status, observed, summary: '', ...rest });

const behavior = (id, results, rest = {}) => ({
  id,
  url: `/b/${id}/`,
  file: 'page.md',
  kind: 'required',
  functions: [],
  children: [],
  deviations: [],
  page: { name: 'page' },
  results,
  ...rest,
});

const MANUAL = {
  families: [{ id: 'f', label: 'F', pages: ['page'] }],
  pages: [{ name: 'page', family: 'f' }],
};
const ADDRESSES = { href: String, libraryHref: String };

describe('the matrix', () => {
  const COLUMNS = [
    { name: 'a', version: '2', earlier: [{ name: 'a', version: '1' }] },
    { name: 'b', version: '1' },
    { name: 'a-arm', library: 'a', version: '1' },
    { name: 'c', version: '1' },
  ];

  function rowOf(results) {
    const { elements, text } = readFragment(matrix(MANUAL, [behavior('id', results)], COLUMNS, ADDRESSES));
    const all = elements.map(({ attributes }) => attributes);
    const row = all.find((one) => 'data-marks' in one);
    const tones = all.flatMap((one) => one['data-tone'] ?? []);
    return {
      text,
      cells: all.flatMap((one) => (one['data-target'] ? `${one['data-target']} ×${one.colspan ?? 1}` : [])),
      tones: row['data-marks'].split(' ').map((index) => tones[index]),
      conducts: row['data-conducts'],
    };
  }

  test('merges equal neighbors, with the systems of one library together', () => {
    const pass = result('pass');
    expect(rowOf({ a: pass, b: pass, 'a-arm': pass, c: pass }).cells).toEqual(['all ×4']);
    expect(rowOf({ a: pass, b: result('fail', '0'), 'a-arm': pass, c: pass }).cells).toEqual([
      'a, a-arm ×2',
      'b ×1',
      'c ×1',
    ]);
  });

  test('merges no failures that differ in their words or their cause', () => {
    const fail = (rest) => result('fail', '0', { summary: 'one', ...rest });
    const results = {
      a: fail(),
      'a-arm': fail({ cause: 'emulator' }),
      b: fail(),
      c: fail({ summary: 'two' }),
    };
    expect(rowOf(results).cells).toHaveLength(4);
  });

  test('tells a long outcome once', () => {
    const summary = 'the call returns at once, where it must wait for the owner';
    const fail = result('fail', '0', { summary });
    const { text } = rowOf({ a: fail, 'a-arm': result('pass'), b: fail });
    expect(text.split(summary)).toHaveLength(2);
    expect(text).toContain('fails: as on a');
  });

  test('says for each version which mark is its own, and which did the same', () => {
    const a = result('pass', 'returns', {
      versions: ['2'],
      earlier: [result('fail', '0', { versions: ['1'] })],
    });
    expect(rowOf({ a, 'a-arm': result('fail', '0'), b: result('pass') })).toMatchObject({
      tones: ['pass', 'fail', 'fail', 'pass', 'skipped'],
      conducts: '0 1 1 0 -',
    });
  });
});

describe("a library's address", () => {
  const pathsOf = (names) => libraryPaths(names.map((name) => ({ name })));

  test('is its name, which no other name can take from it', () => {
    expect(Object.fromEntries(pathsOf(['My libc', 'my-libc', '../..', 'index', 'glibc 2.39']))).toEqual({
      'my-libc': '/libraries/my-libc/',
      'My libc': '/libraries/my-libc-2/',
      '../..': '/libraries/library/',
      index: '/libraries/index-2/',
      'glibc 2.39': '/libraries/glibc-2-39/',
    });
  });

  test('is one short, plain folder of its own, whatever the name', () => {
    const name = fc.oneof(markupText, fc.string({ unit: 'binary', maxLength: 300, size: 'max' }));
    fc.assert(
      fc.property(fc.uniqueArray(name), (names) => {
        const paths = [...pathsOf(names).values()];
        expect(new Set(paths).size).toBe(names.length);
        for (const path of paths) expect(path).toMatch(/^\/libraries\/[a-z\d_-]{1,64}\/$/);
      }),
    );
  });
});

describe("a library's page", () => {
  const stopped = (setup) => result('skipped', 'EINVAL', { setup });
  const since = (now, before) => ({ ...now, versions: ['2'], earlier: [{ ...before, versions: ['1'] }] });
  const behaviors = [
    ...Object.entries({
      follows: stopped({ function: 'f', cause: 'broken' }),
      broken: since(result('fail', '0'), result('pass')),
      leans: stopped({ function: 'g' }),
      mended: since(result('pass'), result('fail', '0')),
      gained: since(result('pass'), result('unsupported', 'h does not link')),
      rerun: since(result('pass'), result('skipped', 'not run')),
      'lacks-i': result('unsupported', 'no <i.h>'),
      'lacks-h': result('unsupported', 'h does not link', { summary: 'h() is missing' }),
      'needs-h': result('unsupported', 'h does not link', {
        summary: 'the test needs h(), which is missing',
      }),
      root: result('skipped', 'not root'),
      stale: result('skipped', 'out of date', { outOfDate: true }),
      absent: undefined,
      error: result('error', 'does not compile'),
      partly: result('pass', 'returns', {
        omitted: [{ status: 'unsupported', observed: 'ENOSYS', variant: 'v' }],
      }),
    }).map(([id, lib]) => behavior(id, { lib })),
    behavior('vendor', { lib: result('unsupported', 'h does not link') }, { system: { vendor: true } }),
  ];
  const ids = (some) => some.map(({ id }) => id).join(' ');
  const listed = (groupsOf) => groupsOf(behaviors, 'lib').map(([label, some]) => `${label}: ${ids(some)}`);

  test('puts what follows from a failure under it', () => {
    expect(
      failuresOf(behaviors, 'lib').map(({ cause, failed, followers }) => [cause, failed?.id, ids(followers)]),
    ).toEqual([
      ['broken', 'broken', 'follows'],
      ['g()', undefined, 'leans'],
    ]);
  });

  test('lists what changed, but not what one version did not run', () => {
    expect(listed(changesOf)).toEqual([
      'Newly failing: broken',
      'No longer failing: mended',
      'Other changes: gained',
    ]);
  });

  test('groups what is missing, and what has no verdict, by reason', () => {
    expect(listed(missingFrom)).toEqual([
      'h() is missing: lacks-h needs-h',
      '<i.h> is missing: lacks-i',
      "a vendor's extension is missing: vendor",
    ]);
    expect(listed(untoldOn)).toEqual([
      'the test needs root: root',
      'the test has changed since it ran: stale',
      'the test was not run: absent',
      'test error: the test does not compile: error',
    ]);
    expect(listed(partlyRunOn)).toEqual(['a call fails with ENOSYS: partly']);
  });

  test("keeps a user's markup as text", () => {
    const render = (text) => {
      const words = { summary: text, message: text, variant: text };
      const own = [
        behavior('fails', { [text]: since(result('fail', text, words), result('pass')) }),
        behavior('leans', { [text]: { ...stopped({ function: text }), ...words } }),
        behavior('lacks', { [text]: result('unsupported', text) }),
      ];
      const harness = { supervisor: 'thread', blocking: 'grace period', lacks: [text] };
      const target = { name: text, version: text, system: text, compiler: text, emulator: text, harness };
      const site = { ...ADDRESSES, prose: () => undefined, manual: { ...MANUAL, behaviors: own } };
      const sections = librarySections(site, { ...target, earlier: [{ ...target, version: '1' }] });
      return readFragment(sections.map(({ body }) => body).join(''));
    };
    // Names from C become code.
    const shape = (page) => skeleton(page).filter((element) => element !== 'code');
    const plain = shape(render('plain'));
    fc.assert(
      fc.property(markupText, (text) => {
        const page = render(text);
        expect(shape(page)).toEqual(plain);
        for (const words of ['emulated by', 'note:']) expect(page.text).toContain(`${words} ${text}`);
      }),
    );
  });
});
