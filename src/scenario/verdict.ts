import type { Kind, Result, Status, TraceEvent } from './result.js';
import type { Scenario } from './types.js';
import { allOperations, undefinedIds, variantsOf } from './walk.js';

/** A scenario with what the manual says of its behavior. */
export interface Test {
  scenario: Scenario;
  hash: string;
  kind: Kind;
  /** The behavior's sentences. */
  text: string;
  /** The functions that it is about. */
  functions?: string[];
  /** Of an extension. */
  system?: string;
  /** The rule is our inference, and not its sources' words. */
  ourReading?: true;
}

export type Verdict = Pick<Result, 'status' | 'observed'>;

/** The first step that did not go as the scenario says. */
export const firstSurprise = (trace: TraceEvent[] = []): TraceEvent | undefined =>
  trace.find((event) => event.expected !== undefined);

function summarize(trace: TraceEvent[]): string {
  const shown = trace.filter((event) => event.shown);
  return (
    shown.map(({ label, outcome }) => [label, outcome || 'returns'].filter(Boolean).join(' ')).join(', ') ||
    'returns'
  );
}

export function judgeReference({ scenario }: Test, trace: TraceEvent[]): Verdict {
  const surprise = firstSurprise(trace);
  if (surprise) return { status: 'fail', observed: surprise.outcome };
  if (undefinedIds(scenario).length === 0) return { status: 'pass', observed: summarize(trace) };
  const reported = trace.some((event) => event.type === 'undefined');
  return reported ? { status: 'pass', observed: 'reported' } : { status: 'fail', observed: 'not reported' };
}

/** What a C library's run earns when all goes as the scenario says, and when it does not. The program applies it. */
export function stakes({ kind, scenario }: Test, onOwnSystem: boolean): { held: Status; broken: Status } {
  if (kind === 'required' || (kind === 'extension' && onOwnSystem)) {
    // An error that a C library cannot be driven into is not shown to work by never arising.
    const mayNotArise = variantsOf(scenario)
      .flatMap(allOperations)
      .some((operation) => 'optional' in operation);
    return { held: mayNotArise ? 'observed' : 'pass', broken: 'fail' };
  }
  if (kind === 'extension') return { held: 'observed', broken: 'observed' };
  // Nothing after the undefined call is checked, so a surprise means that the test never got that far.
  return { held: 'observed', broken: kind === 'undefined' ? 'error' : 'fail' };
}

/** Whose rule a failure breaks. Only the first kind is a failure to conform. */
export const AUTHORITIES = { posix: 'POSIX', reading: 'our reading', vendor: "a vendor's promise" } as const;
export type Authority = keyof typeof AUTHORITIES;

export const authorityOf = ({ kind, ourReading }: Pick<Test, 'kind' | 'ourReading'>): Authority =>
  ourReading ? 'reading' : kind === 'extension' ? 'vendor' : 'posix';

/** Such as `9 against POSIX, 2 against our reading`. */
export const describeFailures = (failed: Pick<Test, 'kind' | 'ourReading'>[]): string =>
  Object.entries(AUTHORITIES)
    .flatMap(([authority, words]) => {
      const count = failed.filter((one) => authorityOf(one) === authority).length;
      return count > 0 ? `${count} against ${words}` : [];
    })
    .join(', ');
