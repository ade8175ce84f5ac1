// What a citation says of a rule's standing, and what `check` refuses in one.
import { describe, expect, test } from 'vitest';
import { CITATION_FORMATS, cite } from '../../lib/manual/present/citation.js';
import { toEntry } from '../../lib/manual/present/entry.js';
import { kindMark, resultMark } from '../../lib/manual/present/html/marks.js';
import { layOutPages } from '../../lib/manual/present/text/layout.js';
import { buildScenario } from '../../lib/scenario/builder.js';
import { summary } from '../../lib/targets/report/text.js';
import { appended, edited, guide, load, runOf, TESTS } from './fixture.js';

const withTest = (write) => ({
  scenarios: [{ ...TESTS[0], scenario: buildScenario('lock-waits', write) }, TESTS[1]],
});
const first = ({ manual, problems }) => {
  expect(problems).toEqual([]);
  return manual.behaviors[0];
};
const text = (loaded) => cite(first(loaded), loaded.manual.targets, 'text');

const READING = ':::reading{of=lock-waits}\nThe text is silent.\n:::';

describe('options', () => {
  const inheriting = withTest(({ main, mutex }) =>
    main.pthread_mutex_lock(mutex('m', { protocol: 'inherit', pshared: true })),
  );

  test('come from the scenario, in words and in every format', () => {
    expect(text(load({}, inheriting))).toContain(
      'Required by POSIX where the Non-Robust Mutex Priority Inheritance option and the Thread Process-Shared Synchronization option are supported.',
    );
    for (const format of CITATION_FORMATS) {
      expect(cite(first(load({}, inheriting)), [], format)).toContain('Synchronization');
    }
  });

  test('can be stated by the page', () => {
    const stating = (options) =>
      load(edited('kind=required', `kind=required options="${options}"`), inheriting);
    expect(text(stating('none'))).toContain('Required by POSIX.');
    expect(text(stating('TPS|PS'))).toContain(
      'the Process Scheduling or Thread Execution Scheduling option is',
    );
    expect(stating('TSX').problems).toEqual([expect.stringMatching(/:11: unknown option TSX/)]);
  });
});

describe('our reading', () => {
  test('is marked wherever the kind is', () => {
    const loaded = load(appended(READING));
    const behavior = first(loaded);
    const outputs = [
      ...CITATION_FORMATS.map((format) => cite(behavior, [], format).replace(/\n \*/g, '')),
      String(kindMark(behavior)),
      String(resultMark(behavior, { status: 'fail', summary: '' })),
      JSON.stringify(layOutPages(loaded.manual)),
    ];
    for (const output of outputs) expect(output).toContain('our reading');
    expect(outputs.at(-1)).toContain('The text is silent.');
    expect(toEntry(behavior).ourReading).toBe(true);
    expect(text(load())).not.toContain('our reading');
  });

  test('needs its reasoning, on the page of its behavior', () => {
    expect(load(appended(':::reading{of=lock-waits}\n:::')).problems).toEqual([
      expect.stringMatching(/:21: the reading does not give its reasoning/),
    ]);
    expect(load({ 'man7/guide.md': guide(READING) }).problems).toEqual([
      expect.stringMatching(/guide.md:9: the reasoning for lock-waits belongs on its own page/),
    ]);
  });

  test("and a vendor's promise are counted apart from POSIX", () => {
    const tests = [
      { kind: 'required' },
      { kind: 'optional' },
      { kind: 'required', ourReading: true },
      { kind: 'extension' },
    ];
    const outcomes = tests.map((one) => ({ test: one, result: { status: 'fail' } }));
    expect(summary({ target: { name: 'libc', version: '1' }, outcomes })).toContain(
      "2 against POSIX, 1 against our reading, 1 against a vendor's promise",
    );
  });
});

test('a failure that the kernel causes says so, and only for the targets named', () => {
  const runs = ['glibc', 'musl'].map((name) => runOf(name, { 'lock-waits': ['fail', 'blocks'] }));
  const deviations = (cause) =>
    appended(
      `:::deviation{of=lock-waits target=glibc cause=${cause}}\nLinux.\n:::\n\n:::deviation{of=lock-waits target=musl}\nA bug.\n:::`,
    );
  expect(text(load(deviations('kernel'), { runs }))).toMatch(
    /glibc 1.0 fails the test because of the kernel, not the library: .* musl 1.0 fails the test: /,
  );
  expect(load(deviations('moon'), { runs }).problems).toEqual([expect.stringMatching(/unknown cause moon/)]);
});

test('another build of a library shares its deviation, unless it has one of its own', () => {
  const failing = { 'lock-waits': ['fail', 'blocks'] };
  const runs = [runOf('glibc', failing), runOf('arm', failing, { library: 'glibc' })];
  const deviation = (target, cause) =>
    `:::deviation{of=lock-waits target=${target} cause=${cause}}\nWhy.\n:::\n\n`;
  const causeOnArm = (blocks) => first(load(appended(blocks), { runs })).results.arm.cause;
  expect(causeOnArm(deviation('glibc', 'kernel'))).toBe('kernel');
  expect(causeOnArm(deviation('glibc', 'kernel') + deviation('arm', 'emulator'))).toBe('emulator');
});

describe('a link', () => {
  const behavior = first(load());
  const citations = (site) => CITATION_FORMATS.map((format) => cite(behavior, [], format, site));

  test.each([
    'http://127.0.0.1:4321',
    'http://127.8.9.10/',
    'http://2130706433/',
    'https://LOCALHOST./docs/',
    'http://docs.localhost/',
    'http://0.0.0.0:8080',
    'http://[::1]:4321/',
    'http://[::ffff:127.0.0.1]/',
  ])('never leads to %s', (site) => expect(citations(site)).toEqual(citations(undefined)));

  test.each(['https://localhost.example.org', 'https://127.example.org'])('may lead to %s', (site) => {
    for (const citation of citations(site)) expect(citation).toContain(`${site}/b/lock-waits/`);
  });
});

describe('a citation that cannot stand alone', () => {
  const STATEMENT = '`pthread_mutex_lock()` waits for the owner.';
  const SOURCE = 'pthread_mutex_lock#DESCRIPTION';

  test.each([
    [edited(STATEMENT, 'It makes `pthread_mutex_lock()` wait.'), /:11: lock-waits says "It"/],
    [edited(STATEMENT, 'Otherwise `pthread_mutex_lock()` waits.'), /:11: lock-waits says "Otherwise"/],
    [
      edited(STATEMENT, '`pthread_mutex_lock()` waits, as described above.'),
      /:11: lock-waits says "described above"/,
    ],
    [edited('fails with `EPERM`', 'fails'), /:17: unlock-eperm does not name EPERM/],
    [
      edited(SOURCE, 'pthread_mutex_lock#RATIONALE'),
      /:11: lock-waits is required but cites only informative/,
    ],
  ])('is found, and is no error: %#', (files, message) => {
    expect(load(files)).toMatchObject({ problems: [], unclear: [expect.stringMatching(message)] });
  });

  test('is not found in a sound statement', () => {
    expect(load(edited(STATEMENT, 'It is safe to lock above the ceiling.')).unclear).toEqual([]);
    expect(
      load(edited(/#DESCRIPTION([\s\S]*)$/, `#RATIONALE}\nA lock waits.\n:::\n\n${READING}\n`)).unclear,
    ).toEqual([]);
  });

  test('shows a value with no subject', () => {
    const unclear = (finish) =>
      load(
        {},
        withTest(({ main, int }) => finish(main.reads(int('n')).is(0))),
      ).unclear;
    expect(unclear((read) => read.shows())).toEqual([
      'lock-waits.ts:7: test lock-waits shows n with no subject; say with means() what it is',
    ]);
    expect(unclear((read) => read.shows().means('the number of waits'))).toEqual([]);
    expect(unclear((read) => read.shows('waits'))).toEqual([]);
    expect(unclear(() => {})).toEqual([]);
  });
});
