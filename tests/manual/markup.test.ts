// Whatever an author or a result file says stays text.
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { toString as textOf } from 'mdast-util-to-string';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { cite } from '../../lib/manual/present/citation.js';
import { layOutPages } from '../../lib/manual/present/text/layout.js';
import { toRoff } from '../../lib/manual/present/text/roff.js';
import { paint, toTerminal } from '../../lib/manual/present/text/terminal.js';
import { oneLine } from '../../lib/manual/vocabulary.js';
import { missing } from '../support/tools.js';
import { appended, folderWith, load, runOf } from './fixture.js';

const ROFF = ['.so /etc/passwd', "'br", '\\fB', '\\"', '\\*(lq', '\\', '"', '.', '-', '^', 'é', '😀'];
const C = ['*/', '/*', '//', '??/', '*', '/', '?'];
const MARKDOWN = ['<b>', '&amp;', '[a](b)', '`', '_', '__a__', '~~', '# ', '1. ', '+ ', '>', '|', '!', '---'];
const markup = fc
  .array(fc.constantFrom(...ROFF, ...C, ...MARKDOWN, '\n', '\r', ' ', '\t', '\u001b[31m', 'word'), {
    minLength: 1,
    maxLength: 40,
  })
  .map((parts) => `${parts.join('')}x`);

const base = load(
  appended(
    ':::deviation{of=unlock-eperm target=glibc}\nPLACE\n:::\n\n### PLACE\n\n- PLACE\n\n```\nPLACE\n```\n\n| a |\n| - |\n| PLACE |',
  ),
  { runs: [runOf('glibc', { 'unlock-eperm': ['fail', 'PLACE'] }, { version: 'PLACE' })] },
).manual;

/** The fixture with `text` as its title, summary, statement, heading, code, target, version and result. */
function manualSaying(text) {
  const manual = JSON.parse(JSON.stringify(base), (_, value) => (value === 'PLACE' ? text : value));
  const [page] = manual.pages;
  const children = [{ type: 'text', value: text }];
  page.summary = page.sections[0].title = oneLine(text);
  page.sections[1].children[0].children = children;
  page.sections[1].children[1].targets = [text];
  const sources = [{ title: oneLine(text), url: 'https://example.org/a_(b' }];
  Object.assign(manual.behaviors[1], { text: oneLine(text), children, sources });
  manual.behaviors[1].results.glibc.summary = text;
  return manual;
}

const roffSaying = (text) => toRoff(layOutPages(manualSaying(text))[0], '1', '2024-06-14');

function citationSaying(text, format) {
  const { behaviors, targets } = manualSaying(text);
  return cite(behaviors[1], targets, format, 'https://example.org/');
}

const squeezed = (text) => text.replace(/\s/g, '');

test('in roff, it starts no request and no escape', () => {
  const requests = (roff) => roff.match(/^['.]\w*/gm);
  const expected = requests(roffSaying('a harmless phrase'));
  fc.assert(
    fc.property(markup, (text) => {
      const roff = roffSaying(text);
      expect(requests(roff)).toEqual(expected);
      expect(roff.replace(/\\(?:[-e&]|f[BIR]|\((?:dq|aq|ga|ha|ti)|\[u[0-9A-F]+\])/g, '')).toMatch(
        /^[\n -[\]-~]*$/,
      );
    }),
  );
});

test.skipIf(missing('mandoc'))('mandoc prints it as written, and has no warning', () => {
  fc.assert(
    fc.property(markup, (text) => {
      const input = roffSaying(text);
      const { stdout, stderr } = spawnSync('mandoc', ['-T', 'utf8', '-W', 'warning'], {
        input,
        encoding: 'utf8',
      });
      const shown = squeezed(stdout.replace(/.[\b]/gu, ''));
      expect(stderr).toBe('');
      expect(shown.split(squeezed(oneLine(text))).length).toBeGreaterThan(11);
    }),
    { numRuns: 40 },
  );
});

test('in a terminal, it holds no control character', () => {
  fc.assert(
    fc.property(markup, (text) => {
      const shown = paint(toTerminal(layOutPages(manualSaying(text))[0], 78), false);
      expect(shown).not.toMatch(/[^\P{Cc}\n]/u);
      expect(squeezed(shown)).toContain(squeezed(oneLine(text)));
    }),
  );
});

test('in Markdown, it makes no markup', () => {
  const parser = unified().use(remarkParse).use(remarkGfm);
  fc.assert(
    fc.property(markup, (text) => {
      const tree = parser.parse(citationSaying(text, 'markdown'));
      const types = [];
      visit(tree, ({ type }) => void (type !== 'text' && types.push(type)));
      expect(types.join(' ')).toBe('root blockquote paragraph paragraph strong link link inlineCode');
      expect(textOf(tree.children[0].children[0])).toBe(oneLine(text));
    }),
  );
});

test('in a trailer, it adds no line', () => {
  fc.assert(
    fc.property(markup, (text) => {
      expect(citationSaying(text, 'trailer')).toMatch(/^Pthread-Spec: unlock-eperm [^\n\r]+$/);
    }),
  );
});

test('in a C comment, it neither ends the comment nor starts another', () => {
  fc.assert(
    fc.property(markup, (text) => {
      const comment = citationSaying(text, 'comment');
      expect(comment).toMatch(/^\/\*\n( \* .*\n)+ \*\/$/);
      expect(comment.slice(2, -2)).not.toMatch(/\*\/|\/\*|\?\?\/|\\$/m);
    }),
  );
});

test.skipIf(missing('cc'))('a C compiler sees only comments, and has no warning', () => {
  const file = join(folderWith({}), 'cited.c');
  const comments = fc.sample(markup, 200).map((text) => citationSaying(text, 'comment'));
  writeFileSync(file, `${comments.join('\n')}\nint only;\n`);
  const code = execFileSync('cc', ['-std=c11', '-Wall', '-Werror', '-E', '-P', file], { encoding: 'utf8' });
  expect(code.trim()).toBe('int only;');
});
