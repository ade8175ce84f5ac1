// Finds what the user named. What only a miss needs is loaded then, so that a hit is quick.
import type { Layout } from '../manual/present/text/layout.js';
import { NoMatchError } from '../support/errors.js';
import { behaviorIn, type Lookup, type SlimBehavior } from './snapshot.js';

/** By id or URL. A retired id leads to its successor, with a notice. */
export async function findBehavior(lookup: Lookup, typed: string, verb = 'Citing'): Promise<SlimBehavior> {
  const catalog = lookup('catalog');
  const { behaviors, retired } = catalog;
  const id = (typed.trim().replace(/\/$/, '').split(/[/#]/).at(-1) ?? '').replace(/^b:/, '').toLowerCase();
  const retirement = retired.find((entry) => entry.id === id);
  if (retirement) {
    console.error(`${id} is retired: ${retirement.reason}\n${verb} its successor, ${retirement.successor}.`);
  }
  const behavior = behaviorIn(lookup, catalog, retirement?.successor ?? id);
  if (behavior) return behavior;

  const { suggest } = await import('../support/suggest.js');
  const { openSearch } = await import('../manual/present/search/query.js');
  const near = suggest(id, [...behaviors.map(([known]) => known), ...retired.map((known) => known.id)]);
  const related =
    near.length > 0 ? [] : openSearch(lookup('search'))(id).filter(({ type }) => type === 'behavior');
  throw new NoMatchError(
    [`no behavior has the id ${typed}`],
    [...near, ...related.slice(0, 3).map((hit) => hit.id)],
  );
}

/** By the name of a page or function, as NAME, NAME() or NAME(3). */
export async function findPage(lookup: Lookup, typed: string): Promise<Layout> {
  const names = new Map(lookup('names'));
  const [, name = '', section] = /^(.*?)(?: ?\((?:(\d)p?)?\)|\.\dp?)?$/s.exec(typed.trim()) ?? [];
  const found = names.get(name) ?? names.get(name.toLowerCase()) ?? names.get(`pthread_${name}`);
  if (!found) {
    const { suggest } = await import('../support/suggest.js');
    throw new NoMatchError([`no page for ${typed}`], suggest(name, names.keys()));
  }
  // Linux has fork(2) where this manual has fork(3), so only 3 against 7 is a mistake.
  if (section && (section === '7') !== (found.section === 7)) {
    throw new NoMatchError([`no page for ${name} in section ${section}`], [`${name}(${found.section})`]);
  }
  return lookup(`page.${found.page}`);
}
