import type { RoutineRun } from './handles.js';

/** The outcome of an order check. The C harness words it the same way. */
export function describeOrder(runs: RoutineRun[], sorted: boolean): string {
  const names = runs.map(({ routine, lane }) => (lane ? `${routine} in ${lane}` : routine));
  return (sorted ? names.sort().join(' and ') : names.join(' then ')) || 'none ran';
}

/** The runs that `describeOrder` wrote. */
export function readOrder(text: string): RoutineRun[] {
  if (text === 'none ran') return [];
  return text.split(/ then | and /).map((run) => {
    const [routine = '', lane] = run.split(' in ');
    return { routine, lane };
  });
}
