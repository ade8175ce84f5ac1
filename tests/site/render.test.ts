import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadHighlighter } from '../../lib/manual/present/html/highlight.js';
import { briefMarks, librariesDiffer, resultMark, toneOf } from '../../lib/manual/present/html/marks.js';
import { matrix } from '../../lib/manual/present/html/matrix.js';
import { proseRenderer } from '../../lib/manual/present/html/prose.js';
import { timeline, timelines } from '../../lib/manual/present/html/timeline.js';
import { readFragment, skeleton } from './html.js';
import { markupText } from './markup-text.js';

let highlight;
beforeAll(async () => {
  highlight = await loadHighlighter();
});

const result = (status, observed = 'returns', rest = {}) => ({ status, observed, ...rest });
const event = (lane, type, call, outcome = '') => ({ lane, type, call, outcome });
const classesOf = (markup, tag) =>
  readFragment(markup)
    .elements.filter((element) => element.tag === tag)
    .map(({ attributes }) => attributes.class);

describe('marks', () => {
  test.each([
    ['required', result('pass'), 'pass'],
    ['extension', result('pass'), 'pass'],
    ['required', result('fail', '0'), 'fail'],
    ['required', result('skipped', 'out of date', { outOfDate: true }), 'stale'],
    ['required', undefined, 'skipped'],
    ['undefined', result('pass', 'reported'), 'reported'],
    ['undefined', result('pass', '0'), 'observed'],
    ['undefined', result('observed', '0'), 'observed'],
    ['optional', result('pass', 'EINVAL'), 'observed'],
    ['unspecified', result('pass', '0'), 'observed'],
  ])('%s with %j looks like %s', (kind, shown, tone) => {
    expect(toneOf({ kind }, shown)).toBe(tone);
    expect(readFragment(resultMark({ kind }, shown)).text.includes('✓')).toBe(tone === 'pass');
  });

  test("a vendor's extension is marked as documented, with no library beside it", () => {
    const results = { reference: result('pass'), glibc: result('unsupported') };
    const { text } = readFragment(briefMarks({ kind: 'extension', system: { vendor: true }, results }));
    expect(text).toContain('documented by the vendor');
    expect(text).not.toContain('glibc');
  });

  test('the margin names a further target only where it fails', () => {
    const results = {
      good: result('pass'),
      broken: result('fail', 'EPERM', { summary: 'f() fails with EPERM' }),
    };
    const { text } = readFragment(briefMarks({ kind: 'required', results }));
    expect(text).toContain('broken fails: f() fails with EPERM');
    expect(text).not.toContain('good');
  });

  test.each([
    [['one', 'two'], 'one, two fails'],
    [['one', 'two', 'three', 'four'], '4 others fails'],
  ])('the margin has one mark for the further targets %j', (names, mark) => {
    const failure = (name) => [name, result('fail', 'EPERM', { summary: `${name}() fails with EPERM` })];
    const results = Object.fromEntries(names.map(failure));
    expect(
      readFragment(briefMarks({ kind: 'required', results }))
        .text.split('✗')
        .slice(1),
    ).toEqual([mark]);
  });

  test.each([
    [result('observed', 'EBUSY'), result('observed', '0'), true],
    [result('pass'), result('unsupported', 'does not link'), true],
    [result('fail', '0'), result('pass', '0'), true],
    [result('pass', '0'), result('observed', '0'), false],
    [result('unsupported', 'no header'), result('unsupported', 'does not link'), false],
    [result('pass'), result('skipped', 'out of date'), false],
    [result('pass'), undefined, false],
  ])('%j and %j differ: %s', (glibc, musl, differ) => {
    expect(librariesDiffer({ results: { glibc, musl } })).toBe(differ);
  });
});

describe('timelines', () => {
  const lanes = [
    { name: 'main', process: 'main' },
    { name: 'child', process: 'child' },
    { name: 'other', process: 'main' },
  ];
  const trace = [
    event('main', 'returns', 'pthread_create(&other, NULL, run_other, NULL)', '0'),
    event('other', 'blocks', 'pthread_mutex_lock(&m)'),
    event('main', 'returns', 'pthread_mutex_unlock(&m)', '0'),
    event('other', 'returns', 'pthread_mutex_lock(&m)', '0'),
    event('main', 'ends', 'exit(0)', 'exit 0'),
  ];

  test('lanes are grouped by process', () => {
    const { elements, text } = readFragment(timeline(lanes, trace));
    expect(elements.filter(({ tag }) => tag === 'colgroup').map(({ attributes }) => attributes.span)).toEqual(
      ['2', '1'],
    );
    expect(text).toContain('mainotherchild');
  });

  test('a lane begins when it is created, shows its wait, and ends with its process', () => {
    const cells = classesOf(timeline(lanes, trace), 'td').filter(Boolean);
    const other = cells.filter((_, index) => index % lanes.length === 1);
    expect(other.map((classes) => /to-(\w+)/.exec(classes)[1])).toEqual([
      'live',
      'waiting',
      'waiting',
      'live',
      'absent',
    ]);
  });

  test.each([
    ['success', 'live'],
    ['EAGAIN', 'absent'],
  ])("a fork that gives %s leaves the child's lane %s", (outcome, stretch) => {
    const cells = classesOf(timeline(lanes, [event('main', 'returns', 'child_pid = fork()', outcome)]), 'td');
    expect(cells.filter(Boolean)[2]).toContain(`to-${stretch}`);
  });

  test('targets that agree share one, and only the step that differs is marked', () => {
    const odd = trace.with(2, { ...trace[2], outcome: 'EPERM' });
    const results = {
      reference: result('pass', 'returns', { trace }),
      glibc: result('pass', 'returns', { trace }),
      musl: result('fail', 'EPERM', { trace: odd }),
    };
    const markup = timelines({ kind: 'required', results }, () => lanes, Object.keys(results));
    expect(classesOf(markup, 'figure')).toHaveLength(2);
    expect(readFragment(markup).text).toContain('reference, glibc');
    expect(classesOf(markup, 'tr').filter(Boolean)).toEqual(['processes', 'differs', 'processes', 'differs']);
  });

  test('a library that only leaves variants out shares the timeline, and keeps its words', () => {
    const results = {
      glibc: result('pass', 'returns', { trace }),
      musl: result('pass', 'returns', { trace, summary: '2 of its 9 variants are left out' }),
    };
    const markup = timelines({ kind: 'required', results }, () => lanes, Object.keys(results));
    expect(classesOf(markup, 'figure')).toHaveLength(1);
    expect(readFragment(markup).text).toMatch(/glibc.*musl.*2 of its 9 variants are left out/s);
  });
});

describe('highlighting', () => {
  test('uses classes, and a line reads differently inside a comment', () => {
    const line = 'return f("a", 1);';
    expect(classesOf(highlight(line, 'c'), 'span')).toEqual(['k', 'f', 's', 'n']);
    expect(classesOf(highlight(`/*\n${line}\n*/`, 'c'), 'span')).toEqual(['c', 'c', 'c']);
  });

  test('knows the words of C++ only in C++', () => {
    expect(classesOf(highlight('throw error;', 'cpp'), 'span')).toEqual(['k']);
    expect(classesOf(highlight('throw error;', 'c'), 'span')).toEqual([]);
  });

  test('changes no text and adds no element but spans, in any language', () => {
    const language = fc.oneof(fc.constantFrom('c', 'cpp', 'ts', 'sh', 'constructor'), markupText);
    fc.assert(
      fc.property(fc.array(markupText, { minLength: 1 }), language, (lines, name) => {
        const read = readFragment(highlight(lines.join('\n'), name));
        expect(read.text).toBe(lines.join('\n'));
        expect(skeleton(read).filter((element) => element !== 'span class')).toEqual([
          'pre tabindex',
          'code',
        ]);
      }),
    );
  });
});

test("a compiler's flag is kept on one line, and other code is not", () => {
  const children = ['-fsanitize=thread', 'a - b'].map((value) => ({ type: 'inlineCode', value }));
  expect(classesOf(proseRenderer({})([{ type: 'paragraph', children }]), 'code')).toEqual([
    'flag',
    undefined,
  ]);
});

describe('markup stays text', () => {
  const behaviorWith = (text) => {
    const children = [
      { type: 'text', value: text },
      { type: 'inlineCode', value: text },
    ];
    const step = { ...event('main', 'returns', text, text), routine: text, expected: text };
    return {
      id: 'an-id',
      url: '/b/an-id/',
      kind: 'required',
      error: text,
      functions: [text],
      page: { name: 'page' },
      children,
      // The margin leaves out a long outcome.
      results: { [text]: result('fail', text.slice(-40), { trace: [step] }) },
    };
  };

  const renderers = {
    prose: (text) => {
      const behavior = behaviorWith(text);
      const prose = proseRenderer({
        href: String,
        behavior: () => behavior,
        timelines: () => undefined,
        highlight,
      });
      const paragraph = { type: 'paragraph', children: behavior.children };
      return prose([
        { type: 'heading', depth: 3, data: { anchor: 'anchor' }, children: behavior.children },
        {
          type: 'paragraph',
          children: [{ type: 'link', url: text, title: text, children: behavior.children }],
        },
        { type: 'behavior', id: behavior.id, children: behavior.children },
        { type: 'deviation', of: behavior.id, targets: [text], children: [paragraph] },
        { type: 'example', file: text, value: '' },
        { type: 'code', value: text },
      ]);
    },
    timelines: (text) => timelines(behaviorWith(text), () => [{ name: 'main', process: text }], [text]),
    matrix: (text) => {
      const manual = { families: [{ id: 'f', label: text }], pages: [{ name: 'page', family: 'f' }] };
      return matrix(manual, [behaviorWith(text)], [{ name: text, version: `${text} 1` }], {
        href: String,
        libraryHref: String,
      });
    },
  };

  test.each(Object.keys(renderers))('in %s', (name) => {
    const plain = skeleton(readFragment(renderers[name]('plain')));
    fc.assert(
      fc.property(markupText, (text) => {
        const read = readFragment(renderers[name](text));
        expect(skeleton(read)).toEqual(plain);
        expect(read.text).toContain(text);
      }),
    );
  });
});
