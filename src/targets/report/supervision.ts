import type { Harness } from '../../scenario/result.js';

/** What the user is told before a run. export/run.sh says the same. */
export function describeSupervision({ supervisor, blocking, cores, lacks }: Harness): string {
  const told = blocking === '/proc' ? 'seen in /proc' : 'told by a grace period';
  const counted = cores === undefined ? '' : `; cores: ${cores}`;
  return [
    `Supervised by a ${supervisor}; blocking is ${told}${counted}`,
    ...lacks.map((lack) => `  note: ${lack}`),
  ].join('\n');
}
