// Files as people save them.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readResultFile } from '../../lib/manual/read/result-file.js';
import { SAVED, utf16 } from '../support/saved.js';
import { appended, folderWith, guide, LOCK, load, PAGE } from './fixture.js';

const withoutLines = (reading) => JSON.stringify(reading, (key, value) => (key === 'line' ? 0 : value));

describe('a page', () => {
  const page = `${PAGE}Two\nlines.\n`;
  const clean = withoutLines(load({ [LOCK]: page }));

  test.each(Object.entries(SAVED))('with %s reads as a clean one', (_, save) => {
    expect(withoutLines(load({ [LOCK]: save(page) }))).toBe(clean);
  });
  test('with other letter case in headings reads as a clean one', () => {
    const text = page.replace('## DESCRIPTION', '## Description').replace('## ERRORS', '##  errors');
    expect(withoutLines(load({ [LOCK]: text }))).toBe(clean);
  });
  test('in a path with spaces and accents reads as a clean one', () => {
    expect(withoutLines(load({ [LOCK]: page }, { name: 'équipe [a] 100% #' }))).toBe(clean);
    const { manual, problems } = load({ 'man7/Café notes.MD': guide('Text.'), 'man7/._x.md': '\0' });
    expect([manual.pages[1].url, problems]).toEqual(['/man7/cafe-notes/', []]);
  });

  test.each([
    ['a code page', Buffer.from(guide('Café.'), 'latin1'), ':9: is not UTF-8'],
    ['unmarked UTF-16', Buffer.from(guide('Café.'), 'utf16le'), ':1: has a NUL byte'],
    ['half a UTF-16 unit', utf16(guide('Text.')).subarray(0, -1), ':1: starts as UTF-16'],
    ['more than 1 MiB', guide('Text.\n\n'.repeat(150_000)), ':1: is larger than the limit of 1 MiB'],
    ['a very long paragraph', guide('*a '.repeat(200_000)), ':9: paragraph longer'],
    ['deep quotations', guide(`${'>'.repeat(10_000)} a`), ':9: nested deeper'],
    ['deep lists', guide(`${'- '.repeat(5000)}a`), ':9: nested deeper'],
    ['deep brackets', guide('['.repeat(10_000)), ':9: nested deeper'],
    ['a long run of emphasis', guide(`${'*'.repeat(5000)}a${'*'.repeat(5000)}`), ':9: nested deeper'],
    ['deep emphasis', guide(`${'*a '.repeat(3000)}${'a* '.repeat(3000)}`), ':9: nested deeper'],
    ['deep YAML', `---\nsummary: ${'['.repeat(50_000)}\n---\n`, ':2: nested deeper'],
  ])('with %s is refused by name', (_, data, cause) => {
    expect(load({ 'man7/a.md': data }).problems).toEqual([expect.stringContaining(`man7/a.md${cause}`)]);
  });
  test('may nest well beyond real use', () => {
    expect(load(appended(`${'> '.repeat(10)}${'- '.repeat(20)}a`)).problems).toEqual([]);
  });
});

describe('a content folder', () => {
  const names = [
    'README.md',
    'readme.de.md',
    'CONTRIBUTING.md',
    'License.markdown',
    'LICENSE-MIT.md',
    'ChangeLog.md',
    'CODE_OF_CONDUCT.md',
    'SECURITY.md',
  ];

  test.each(['', 'man3/', 'man7/', 'examples/', 'docs/de/'])(
    "passes over a repository's files in ./%s",
    (folder) => {
      const text = Buffer.from('# Café\n\n:::behavior{#how-to-write-one}\n', 'latin1');
      expect(load(Object.fromEntries(names.map((name) => [folder + name, text])))).toEqual(load());
    },
  );
  test('reads a page that has such a name', () => {
    const { manual, problems } = load({
      'man7/SECURITY.md': guide('Text.'),
      'man7/readme.md': guide('Text.'),
    });
    expect([manual.pages.map(({ name }) => name).slice(1), problems]).toEqual([['readme', 'security'], []]);
  });
  test.each([
    ['SECURITY.md', guide('Text.'), 'a page belongs directly in'],
    ['man7/more/queue.md', guide('Text.'), 'a page belongs directly in'],
    ['queue.md', 'Text.', 'a page belongs directly in'],
    ['man7/history.md', 'Text.', 'a page starts with front matter'],
  ])('still refuses %s', (file, text, cause) => {
    expect(load({ [file]: text }).problems).toContainEqual(expect.stringContaining(`${file}:1: ${cause}`));
  });
});

describe('a result file', () => {
  const run = {
    format: 1,
    target: { name: 'façade', version: '1' },
    results: [
      { id: 'a', status: 'pass', observed: '"[{' },
      { id: 'b', status: 'fail', observed: '0' },
    ],
  };
  const json = `${JSON.stringify(run, null, 2)}\n`;
  const read = (data) => readResultFile(join(folderWith({ 'r.json': data }, 'é é'), 'r.json'));

  test.each(Object.entries(SAVED))('with %s reads as a clean one', (_, save) => {
    expect(read(save(json))).toEqual(run);
  });

  test.each([
    ['nothing', '', '1: is empty'],
    ['a report in text', 'ok 1 a\n', '1: is not a result file'],
    ['its end missing', json.slice(0, json.indexOf('"fail"') + 3), '15: is cut short'],
    ['a bare word', json.replace('"fail"', 'fail'), '15: is not valid JSON'],
    ['a missing comma', json.replace('"fail",', '"fail"'), '16: is not valid JSON'],
    ['an unknown status', json.replace('"fail"', '"ok"'), '15: results[1].status is "ok", not one of pass,'],
    ['a missing field', json.replace('"id": "b",', ''), '13: results[1].id is missing'],
    ['a repeated id', json.replace('"b"', '"a"'), '14: results[1].id repeats a'],
    ['a later format', json.replace('"format": 1', '"format": 2'), '2: format must be 1'],
    ['a code page', Buffer.from(json, 'latin1'), '4: is not UTF-8'],
    ['deep nesting', `{"a":\n${'['.repeat(100_000)}`, '2: is nested deeper'],
    ['more than 32 MiB', Buffer.alloc(32 * 2 ** 20 + 1, ' '), '1: is larger than the limit'],
  ])('with %s is refused by name', (_, data, cause) => {
    expect(() => read(data)).toThrow(`r.json:${cause}`);
  });
  test('that is missing, or a folder, is refused by name', () => {
    expect(() => readResultFile('none.json')).toThrow('none.json:1: cannot be read: no such file');
    expect(() => readResultFile(folderWith({}))).toThrow('is a folder');
  });
});
