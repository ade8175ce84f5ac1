// What an author wrote reaches every output, or the author is told.
import { describe, expect, test } from 'vitest';
import { cite } from '../../lib/manual/present/citation.js';
import { proseRenderer } from '../../lib/manual/present/html/prose.js';
import { layOutPages } from '../../lib/manual/present/text/layout.js';
import { toRoff } from '../../lib/manual/present/text/roff.js';
import { paint, toTerminal } from '../../lib/manual/present/text/terminal.js';
import { appended, edited, guide, LOCK, load, PAGE, TESTS } from './fixture.js';

const starting = (...texts) => texts.map((text) => expect.stringContaining(text));

describe('a sentence in YAML', () => {
  const summarized = (written) => load(edited('lock and unlock a mutex', written));

  test.each([
    'what it relies on, see #12',
    'issues # 12 and #13: both',
    '#define and #include',
    'C# and F#',
    '&mutex is passed',
    '!important to know',
    '! marks a fault',
    '1.10',
    '0x10',
    'no',
    'null',
    '~',
    '2024-06-14',
  ])('stays as written: %s', (written) => {
    const { manual, problems, warnings } = summarized(written);
    expect([manual.pages[0].summary, problems, warnings]).toEqual([written, [], []]);
  });

  test.each([
    ['see\n  #12', 'see #12'],
    ['see\n  also #12', 'see also #12'],
    ['"see #12" # a comment', 'see #12'],
    ['>\n  see #12\n  and # this', 'see #12 and # this'],
    ['!!str a lock\n#a comment', 'a lock'],
    ["'the \\0 byte'", 'the \\0 byte'],
  ])('reads %j as %s', (written, summary) => {
    const { manual, problems, warnings } = summarized(written);
    expect([manual.pages[0].summary, problems, warnings]).toEqual([summary, [], []]);
  });

  test('may be an anchor that is used, beside comments on other keys', () => {
    const page = '---\ntitle: &t Queues\nsummary: *t\nfamily: guide #ours\n---\n## A\nb';
    const { manual, problems, warnings } = load({ 'man7/a.md': page });
    expect([manual.pages[1].title, manual.pages[1].summary, problems, warnings]).toEqual([
      'Queues',
      'Queues',
      [],
      [],
    ]);
  });

  test.each([
    ['the # of waiters', 'the', '"# of waiters" is left out as a comment'],
    ['"the \\0 byte"', 'the byte', '\\0 is read as a space'],
  ])('%s is read as YAML, with a warning', (written, summary, warning) => {
    const { manual, problems, warnings } = summarized(written);
    expect([manual.pages[0].summary, problems, warnings]).toEqual([
      summary,
      [],
      starting(`${LOCK}:2: warning: ${warning}`),
    ]);
  });

  test.each([
    ['a\nsummary: b', ':3: bad YAML: Map keys must be unique'],
    ['see #12\n  and more', ':2: bad YAML: a value that holds " #" needs quotes'],
    ['*ptr is read', ':2: bad YAML'],
    ['[draft]', ':2: summary must be of type string'],
    ['"a" b', ':2: bad YAML'],
    ['a\n...\ntitle: b', ':4: bad YAML'],
    ['a\n<<: { title: b }', ':3: unknown key <<'],
  ])('%j is refused with its line', (written, cause) => {
    expect(summarized(written).problems).toContainEqual(expect.stringContaining(LOCK + cause));
  });

  test("is kept in a source's title and in the reason for retiring an id", () => {
    const { manual, problems } = load({
      ...edited('family:', 'sources:\n  bug:\n    title: glibc bug #25847\nfamily:'),
      'retired.yaml': '%YAML 1.1\n---\nno:\n  reason: merged in #12\n  successor: lock-waits # since 1.0\n',
    });
    expect(problems).toEqual([]);
    expect(manual.pages[0].sources).toContainEqual({ title: 'glibc bug #25847' });
    expect(manual.retired).toMatchObject([{ id: 'no', reason: 'merged in #12' }]);
  });

  test('in braces needs quotes around a #', () => {
    const { problems } = load({ 'retired.yaml': '\nold: { reason: see #12, successor: lock-waits }\n\n' });
    expect(problems).toEqual(starting('retired.yaml:2: bad YAML: a value that holds " #" needs quotes'));
  });
});

const prose = proseRenderer({
  href: String,
  highlight: String,
  behavior: () => ({ url: '' }),
  timelines() {},
});

/** A guide with this text, in a terminal and as HTML. The text starts on line 9. */
function shown(text) {
  const { manual, problems, warnings } = load({ 'man7/a.md': guide(text) });
  expect(problems).toEqual([]);
  const page = paint(toTerminal(layOutPages(manual)[1], 200), false);
  const terminal = /ADVICE\n(.*)\nCOLOPHON/s.exec(page)[1].replace(/\s+/g, ' ').trim();
  return { terminal, html: String(prose(manual.pages[1].sections[0].children)), warnings };
}

describe('Markdown', () => {
  test('struck-out words are marked wherever no line can be drawn through them', () => {
    const { manual } = load(edited('waits for the owner', 'can ~~never~~ still unlock'));
    const [behavior] = manual.behaviors;
    for (const format of ['text', 'comment'])
      expect(cite(behavior, [], format)).toContain('can ~~never~~ still');
    expect(cite(behavior, [], 'markdown').replaceAll('\\', '')).toContain('can ~~never~~ still');
    expect(toRoff(layOutPages(manual)[0], '1', '2024-06-14')).toContain('\\(ti\\(tinever\\(ti\\(ti');
    const { terminal, html } = shown('can ~~never~~ still');
    expect(terminal).toBe('can ~~never~~ still');
    expect(html.replaceAll('<span hidden>~~</span>', '')).toBe('<p>can <del>never</del> still</p>');
  });

  test.each([
    '~10 ms to ~20 ms, or ~one~',
    'void *a, *b',
    'void *(*start)(void *)',
    'void *(*)(void *)',
    'a*b*c, and 2*n + 3*m',
    '(char*)p or (int*)q',
    'f(char**argv, char**envp)',
    '2**10 and 2**20',
    '*p = a*b',
    '*p*2',
    '/*comment*/',
    'the foo_*_init and foo_*_destroy calls',
    '*_np and foo_*',
    '__GLIBC__, __func__, __x86_64__ and __attribute__((unused))',
    '_POSIX_THREAD_',
    '[EINVAL]: invalid',
    '[^1]: An unused note.',
    '2024.',
    '3. [x] done 4. [ ] open'.replace(' 4', '\n4'),
    '7. seven\n8. eight',
    '0. zero\n1. one',
  ])('%j reads as written', (text) => {
    const { terminal, html, warnings } = shown(text);
    expect([terminal, warnings]).toEqual([text.replaceAll('\n', ' '), []]);
    expect(html).not.toMatch(/<(em|strong|del)>/);
  });

  test.each([
    ['*must* **not** _ever_ __do__', '<em>must</em> <strong>not</strong> <em>ever</em> <strong>do</strong>'],
    [
      '**_both_** and **`x`**, _two words_',
      '<strong><em>both</em></strong> and <strong><code>x</code></strong>, <em>two words</em>',
    ],
    ['the *n*th, **un**lock', 'the <em>n</em>th, <strong>un</strong>lock'],
    [
      '**Note (a):** *see `x`*, (*so*), _MUST_',
      '<strong>Note (a):</strong> <em>see <code>x</code></em>, (<em>so</em>), <em>MUST</em>',
    ],
    ['a &lt; b &amp;&amp; c', 'a &#x3C; b &#x26;&#x26; c'],
  ])('%s is still markup', (text, html) => {
    expect(shown(text)).toMatchObject({ html: `<p>${html}</p>`, warnings: [] });
  });

  test.each(['[a](https://x.org/ "only glibc")', '[a][r]\n\n[r]: https://x.org/ "only glibc"'])(
    '%j keeps its title',
    (text) => {
      const { terminal, html, warnings } = shown(text);
      expect([terminal, warnings]).toEqual(['a (only glibc) <https://x.org/>', []]);
      expect(html).toContain('title="only glibc"');
    },
  );

  test('a rule, and a list that starts late, are in both', () => {
    expect(shown('a\n\n***\n\n7. b\n7. c')).toEqual({
      terminal: 'a * * * 7. b 8. c',
      html: expect.stringMatching(/<hr>\n<ol start="7">/),
      warnings: [],
    });
  });

  test.each([
    ['| a |\n| - |\n| O_CREAT | O_EXCL |', 'O_CREAT | O_EXCL', '11: warning: the row has more cells'],
    ['0. fine\n22. invalid', '1. invalid', '10: warning: item 22 is shown as 1'],
    ['a\n\n[r]: https://x.org/', 'a', '11: warning: [r] is left out: no link uses it'],
    ['[r]\n\n[r]: https://x.org/\n[r]: https://y.org/', 'x.org', '12: warning: [r] is left out: line 11'],
    ['Then\np = &copy;', 'p = ©', '10: warning: &copy; is read as an HTML entity'],
    ['```int x;\nint y;\n```', 'int y;', '9: warning: "x;" is left out'],
    ['a value\n>= 0', '= 0', '10: warning: this > starts a quotation'],
    ['a <!-- b --> c', 'a <!-- b --> c', '9: warning: this comment is shown as text'],
    [
      'a <!-- b\n\n::timeline{of=lock-waits}\n\n<!-- c -->',
      'no timeline',
      '9: warning: this comment is shown',
    ],
    ['<!--\n<!-- a -->\nb\n-->', 'b -->', '9: warning: comments do not nest, so this one ends on line 10'],
    ['<!-- a', '<!-- a', '9: warning: this <!-- has no -->'],
  ])('%j gets a warning', (text, reads, warning) => {
    const { terminal, warnings } = shown(text);
    expect(terminal).toContain(reads);
    expect(warnings).toEqual(starting(`man7/a.md:${warning}`));
  });
});

describe('a comment', () => {
  const BLOCK = ':::behavior{#gone kind=required source=xsh:2.9.3}\nIt is gone.\n:::';

  test.each([
    `<!--\n${BLOCK}\n-->`,
    `<!-- ${BLOCK} -->`,
    `<!--${BLOCK}-->`,
    `Text. <!--\n\n${BLOCK}\n\n-->`,
    `- item\n  <!--\n${BLOCK}\n  -->`,
    `<div>\n<!--\n${BLOCK}\n-->`,
    `<!-- \`\n\`\`\`\n-->\n\n<!--\n${BLOCK}\n-->`,
    `<!-- a --> <!--\n## NOTES\n${BLOCK}\n::example{file=none.c}\n-->`,
  ])('leaves out the behavior in %j', (text) => {
    const { manual, problems, warnings } = load(appended(text));
    expect([problems, warnings]).toEqual([[], []]);
    expect(JSON.stringify(manual)).not.toMatch(/gone|<!--|-->/);
  });

  test('leaves a test or link of that behavior dangling, which is refused', () => {
    const page = PAGE.replace(/:::behavior{#lock-waits.*?:::\n/s, '<!--\n$&-->\n[a](b:lock-waits)\n');
    expect(load({ [LOCK]: page }, { scenarios: TESTS }).problems).toEqual(
      expect.arrayContaining(starting('lock-waits.ts:7: ', `${LOCK}:16: `)),
    );
  });

  test.each([
    ['One\n<!-- no -->\nparagraph.', '<p>One\nparagraph.</p>'],
    ['<!-- no\n\nno --> Text.', '<p>Text.</p>'],
    ['> a\n> <!-- no -->\n> b', '<p>a\nb</p>'],
    ['| a |\n| - |\n<!-- | no | -->\n| b |', '<td>b</td>'],
    ['`<!-- a -->`', '<code>&#x3C;!-- a --></code>'],
    ['```\n<!-- a -->\n```', '<!-- a -->'],
    ['\\<!-- a -->', '<p>&#x3C;!-- a --></p>'],
  ])('in %j changes nothing around it', (text, html) => {
    const result = shown(text);
    expect(result).toMatchObject({ html: expect.stringContaining(html), warnings: [] });
    expect(result.html).not.toContain('no');
  });

  test('may stand in a statement or after block markup, and later lines keep their numbers', () => {
    const page = PAGE.replace('stuck"}\n', 'stuck"} <!-- a -->\n<!-- b\n\n-->\n');
    const { manual, problems } = load({ [LOCK]: `${page}[a](b:none)\n\n::nothing\n` });
    expect(manual.behaviors).toMatchObject([
      { line: 11, text: 'pthread_mutex_lock() waits for the owner.' },
      { line: 20 },
    ]);
    expect(problems).toEqual(starting(`${LOCK}:24: `, `${LOCK}:26: unknown block`));
  });
});
