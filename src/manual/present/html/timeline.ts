// A trace as a table: a lane for each thread, a row for each event. Pure, so that a browser can use it.
import type { TraceEvent } from '../../../scenario/result.js';
import type { Lane } from '../../../scenario/types.js';
import type { Behavior, ShownResult } from '../../model.js';
import { REFERENCE } from '../../vocabulary.js';
import { labeledResults } from '../history.js';
import { resultMark, toneOf } from './marks.js';
import { breakable, html, type Markup } from './markup.js';

export type LaneName = Pick<Lane, 'name' | 'process'>;

/** What a lane's line looks like between two events. */
type Stretch = 'absent' | 'live' | 'waiting' | 'busy';

const STRETCH_AFTER: Record<TraceEvent['type'], Stretch> = {
  returns: 'live',
  enters: 'live',
  undefined: 'live',
  blocks: 'waiting',
  starts: 'busy',
  ends: 'absent',
};

const keyOf = ({ lane, type, call, outcome, routine }: TraceEvent): string =>
  JSON.stringify([lane, type, call, outcome, routine]);

/** By process. A result file may name lanes that the scenario lacks. */
function processesOf(lanes: LaneName[], trace: TraceEvent[]): Map<string, string[]> {
  const processOf = new Map(lanes.map(({ name, process }) => [name, process]));
  for (const { lane } of trace) if (!processOf.has(lane)) processOf.set(lane, lanes[0]?.process ?? lane);
  const processes = new Map<string, string[]>();
  for (const [name, process] of processOf) processes.set(process, [...(processes.get(process) ?? []), name]);
  return processes;
}

function describeOutcome({ type, outcome }: TraceEvent): Markup {
  switch (type) {
    case 'blocks':
      return html`<em class="waits">blocks</em>`;
    case 'starts':
      return html`<em>begins</em>`;
    case 'enters':
      return html`<em>is called</em>`;
    case 'undefined':
      return html`<em class="misuse">undefined:</em> <samp>${outcome}</samp>`;
    case 'ends':
      return html`<em>ends</em>${outcome !== 'ends' && html` <samp>${outcome}</samp>`}`;
    case 'returns':
      return html`${outcome && html`<samp>→\u00a0${outcome}</samp>`}`;
  }
}

const describeEvent = (event: TraceEvent): Markup =>
  html`${event.routine && event.type !== 'enters' && html`<em>in ${event.routine}:</em> `}
    <code>${breakable(event.call)}</code> ${describeOutcome(event)}
    ${event.expected !== undefined && html` <strong>expected ${event.expected}</strong>`}`;

/** The row that creates a lane: the call that names its start routine, or assigns its process ID. */
function birthOf(lane: string, trace: TraceEvent[]): number {
  return trace.findIndex(
    ({ call }) => call.startsWith(`${lane}_pid = `) || call.split(/\W+/).includes(`run_${lane}`),
  );
}

/** `common` tells which events every other target has too. */
export function timeline(lanes: LaneName[], trace: TraceEvent[], common?: (row: number) => boolean): Markup {
  const processes = processesOf(lanes, trace);
  const names = [...processes.values()].flat();
  const births = names.map((name) => birthOf(name, trace));
  const stretches = new Map<string, Stretch>(names.slice(0, 1).map((name) => [name, 'live']));

  const rows = trace.map((event, row) => {
    const own = names.indexOf(event.lane);
    // Only a thread's own end is a plain `ends`; an exit or a signal takes its whole process.
    const fatal = event.type === 'ends' && event.outcome !== 'ends';
    const ended = fatal ? [...processes.values()].find((threads) => threads.includes(event.lane)) : [];
    const failed = /^E[A-Z]+$/.test(event.outcome);
    const cells = names.map((name, column) => {
      const before = stretches.get(name) ?? 'absent';
      let after = before === 'absent' && births[column] === row && !failed ? 'live' : before;
      if (ended?.includes(name)) after = 'absent';
      if (column === own) after = STRETCH_AFTER[event.type];
      stretches.set(name, after);
      const place = column === own ? ` at ${event.type}` : column > own ? ' past' : '';
      const spoken = column === own ? name : after === 'waiting' && `${name} waits`;
      return html`<td class="from-${before} to-${after}${place}">${spoken && html`<i><span class="unseen">${spoken}</span></i>`}</td>`;
    });
    const classes = [event.expected !== undefined && 'surprise', common && !common(row) && 'differs'];
    const emphasis = classes.filter(Boolean).join(' ');
    return html`<tr${emphasis && html` class="${emphasis}"`}>${cells}<td>${describeEvent(event)}</td></tr>`;
  });

  const processRow =
    processes.size > 1 &&
    html`<tr class="processes">${[...processes].map(
      ([name, threads], index) =>
        html`<th scope="colgroup" colspan="${threads.length}" title="the process of ${name}"><span class="unseen">process </span>P${index + 1}</th>`,
    )}<td></td></tr>`;
  const crowded = names.length > 3 || names.some((name) => name.length > 7);
  return html`<table class="timeline${crowded && ' crowded'}">
    ${[...processes.values()].map((threads, index) => html`<colgroup span="${threads.length}"${index > 0 && html` class="forked"`}></colgroup>`)}
    <thead>${processRow}<tr>
      ${names.map((name) => html`<th scope="col"><span>${name}</span></th>`)}
      <th scope="col"><span class="unseen">event</span></th>
    </tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

interface Group {
  variant?: string;
  trace: TraceEvent[];
  /** By the words of the result, which differ where a library leaves variants out. */
  captions: Map<string, { targets: string[]; result: ShownResult }>;
}

/** Targets with the same trace and the same verdict share a timeline. */
function groupTraces(behavior: Pick<Behavior, 'kind' | 'results'>, targets: string[]): Group[] {
  const groups = new Map<string, Group>();
  for (const { label, result } of labeledResults(behavior, targets)) {
    if (!result.trace?.length) continue;
    const key = [
      toneOf(behavior, result),
      result.observed,
      result.variant,
      result.cause,
      ...result.trace.map(keyOf),
    ].join('\n');
    const group: Group = groups.get(key) ?? {
      variant: result.variant,
      trace: result.trace,
      captions: new Map(),
    };
    const sharers = group.captions.get(result.summary)?.targets ?? [];
    group.captions.set(result.summary, { targets: [...sharers, label], result });
    groups.set(key, group);
  }
  // With three or more, it is the real libraries that should stand side by side.
  const alone = ({ captions }: Group): number =>
    Number(groups.size > 2 && [...captions.values()].flatMap((one) => one.targets).join() === REFERENCE);
  return [...groups.values()].sort((a, b) => alone(a) - alone(b));
}

/** Each event with how often it has occurred, so that an extra event does not shift those after it. */
function occurrences(trace: TraceEvent[]): string[] {
  const counts = new Map<string, number>();
  return trace.map(keyOf).map((key) => {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${key}${counts.get(key)}`;
  });
}

/** Says whose trace this is, unless the result's words do. */
export const variantNote = ({ variant, summary }: Pick<ShownResult, 'variant' | 'summary'>): Markup =>
  html`${variant && !summary.includes(variant) && html` <span class="aside">Shown with ${variant}.</span>`}`;

/** Every recorded trace of a behavior; undefined if there is none. */
export function timelines(
  behavior: Pick<Behavior, 'kind' | 'ourReading' | 'results'>,
  lanesOf: (variant?: string) => LaneName[],
  targets: string[],
): Markup | undefined {
  const groups = groupTraces(behavior, targets);
  if (groups.length === 0) return undefined;
  const everywhere = groups.map(({ trace }) => new Set(occurrences(trace)));
  const figures = groups.map(({ variant, trace, captions }) => {
    const events = occurrences(trace);
    const common = (row: number): boolean => everywhere.every((other) => other.has(events[row] ?? ''));
    const lines = [...captions.values()].map(
      ({ targets, result }, index) =>
        html`${index > 0 && html`<br>`}<b>${targets.join(', ')}</b> ${resultMark(behavior, result)}${index === 0 && variantNote(result)}`,
    );
    return html`<figure>
      <figcaption>${lines}</figcaption>
      <div class="scrolls" tabindex="0">${timeline(lanesOf(variant), trace, common)}</div>
    </figure>`;
  });
  return html`<div class="timelines">${figures}</div>`;
}
