import type { ResultFile } from '../../scenario/result.js';
import type { Run } from './run.js';

/** One result to a line, so that a change shows as one line in a diff. */
export function formatResultFile({ target, results, incomplete }: Omit<ResultFile, 'format'>): string {
  const lines = results.map((result) => JSON.stringify(result)).join(',\n');
  const mark = incomplete ? `"incomplete":${JSON.stringify(incomplete)},\n` : '';
  return `{"format":1,\n${mark}"target":${JSON.stringify(target)},\n"results":[\n${lines}\n]}\n`;
}

export const formatJson = ({ target, outcomes, incomplete }: Run): string =>
  formatResultFile({ target, incomplete, results: outcomes.map(({ result }) => result) });
