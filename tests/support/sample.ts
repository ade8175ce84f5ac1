// `npm test` takes a sample of what is slow, and `npm run test:full` takes all of it.
import { createHash } from 'node:crypto';

export const isFull = process.env.PTHREAD_SPEC_TEST_MODE === 'full';

/**
 * The same `size` items in every run, in their own order. They are chosen by a hash of their names,
 * so a longer list costs no more time, and a new item displaces at most one.
 */
export function sampleOf(items, size, nameOf = String) {
  const rank = (item) => createHash('sha256').update(nameOf(item)).digest('hex');
  const ranks = items.map(rank);
  const chosen = new Set(ranks.toSorted().slice(0, size));
  return items.filter((_, index) => chosen.has(ranks[index]));
}

export const allOrSample = (items, size, nameOf) => (isFull ? items : sampleOf(items, size, nameOf));
