// What site.test.ts checks of an earlier release. The tests are here so that they can share its one build.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture, RELEASED_IDS, rowsOf } from './fixtures.js';

/** `built` has the folder and the entries of behaviors.json by the time that the tests run. */
export function releasedSiteTests(built) {
  const fileOf = (route) => join(built.folder, route.replace(/\/$/, '/index.html'));
  const entryOf = (wanted) => built.behaviors.find(({ id }) => id === wanted);

  test('every address is still there', () => {
    const routes = [
      ...rowsOf('routes.txt').map(([route]) => route),
      ...RELEASED_IDS.map((id) => `/b/${id}/`),
      ...RELEASED_IDS.filter(entryOf).map((id) => `/b/${id}/${id}.c`),
    ];
    expect(routes.filter((route) => !existsSync(fileOf(route)))).toEqual([]);
  });

  test('every heading, and every behavior that is not retired, keeps its anchor', () => {
    const lost = rowsOf('routes.txt').flatMap(([route, ...words]) => {
      const page = readFileSync(fileOf(route), 'utf8');
      return words
        .filter((word) => word.startsWith('#') || entryOf(word.slice(2)))
        .map((word) => word.replace(/^(#|b:)/, ''))
        .filter((anchor) => !page.includes(` id="${anchor}"`))
        .map((anchor) => `${route}#${anchor}`);
    });
    expect(lost).toEqual([]);
  });

  test("a user's stored results count as current", () => {
    const { results } = JSON.parse(readFileSync(fixture('user/ours.json'), 'utf8'));
    expect(
      results.map(({ id }) => [id, entryOf(id).results.ours.status, entryOf(id).results.ours.outOfDate]),
    ).toEqual(results.map(({ id, status }) => [id, status, undefined]));
    expect(entryOf('mailbox-slots').results.board).toMatchObject({ status: 'fail' });
    // This one was stored with no hash.
    expect(entryOf('mailbox-relock').results.board).toMatchObject({ outOfDate: true });
  });

  test("a user's scenarios still pass on the reference", () => {
    const { results } = JSON.parse(readFileSync(fixture('user/baseline.json'), 'utf8'));
    expect(results.filter(({ id, status }) => entryOf(id).results.reference.status !== status)).toEqual([]);
  });

  test("a user's page is published, and behaviors.json keeps its fields", () => {
    expect(readFileSync(fileOf('/man7/mailbox/'), 'utf8')).toContain(' id="mailbox-slots"');
    expect(readFileSync(fileOf('/b/mailbox-wakes/'), 'utf8')).toContain('/b/mailbox-wakes-reader/');
    expect(JSON.parse(readFileSync(fileOf('/behaviors.json'), 'utf8'))).toMatchObject({
      format: 1,
      targets: expect.arrayContaining([expect.objectContaining({ name: 'ours', version: '2.36' })]),
      retired: expect.arrayContaining([
        expect.objectContaining({ id: 'mailbox-wakes', successor: 'mailbox-wakes-reader' }),
      ]),
    });
    expect(entryOf('mailbox-reader-name')).toMatchObject({
      kind: 'extension',
      system: 'linux',
      text: 'A reader keeps the name that it is given.',
      functions: ['pthread_setname_np'],
      url: expect.stringMatching(/\/b\/mailbox-reader-name\/$/),
      page: { name: 'mailbox', section: 7 },
      sources: [{ title: 'Mailbox design notes', url: 'https://example.com/mailbox' }],
      results: { reference: { status: 'pass', observed: expect.any(String) } },
      test: { hash: '3eb29f4ff43b' },
    });
  });
}
