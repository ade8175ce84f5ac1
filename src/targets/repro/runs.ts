// Which routines have run: a count for each where that will do, and otherwise a list as text.
import { cString } from '../../scenario/describe.js';
import { readOrder } from '../../scenario/order.js';
import type { OrderOperation, Scenario } from '../../scenario/types.js';
import { allOperations } from '../../scenario/walk.js';
import { indent } from '../c/emit-operations.js';
import type { Checker } from './checks.js';
import { type Context, increment } from './context.js';
import { hasChildren } from './facts.js';

const checksOf = (scenario: Scenario): OrderOperation[] =>
  allOperations(scenario).filter((operation) => operation.do === 'order');

const isCounted = ({ sorted, withLanes, expected }: OrderOperation): boolean =>
  sorted || (!withLanes && new Set(expected.split(' then ')).size === 1);

export const notesThreads = (scenario: Scenario): boolean =>
  checksOf(scenario).some(({ withLanes }) => withLanes);

/** The lists that the program keeps. */
function listsOf(scenario: Scenario): string[] {
  const isListed = checksOf(scenario).some((check) => !check.withLanes && !isCounted(check));
  return [...(isListed ? ['run_list'] : []), ...(notesThreads(scenario) ? ['run_places'] : [])];
}

/** The list that answers the check, unless the counts do. */
function listFor(scenario: Scenario, { sorted, withLanes, expected }: OrderOperation): string | undefined {
  if (sorted) return undefined;
  if (withLanes) return 'run_places';
  return listsOf(scenario).find((list) => list === 'run_list' || readOrder(expected).length === 0);
}

/** Not shared, so that a child inherits the runs so far and adds its own. */
const counterOf = (context: Context, routine: string): string =>
  context.variable(context.freeName(`${routine}_calls`), '', { shared: undefined });

/** What a routine begins with. */
export function noteRun(context: Context, routine: string): string[] {
  const { scenario } = context;
  const counts = checksOf(scenario).some((check) => !listFor(scenario, check));
  return [
    ...(counts ? [increment(counterOf(context, routine))] : []),
    ...(listsOf(scenario).length > 0 ? [`note_run(${cString(routine)});`] : []),
  ];
}

export function checkRuns(context: Context, checker: Checker, check: OrderOperation): string[] {
  const { scenario } = context;
  const runs = readOrder(check.expected);
  const names = runs.map(({ routine, lane }) => (lane ? `${routine} in ${lane}` : routine));
  const expect = (label: string, value: string, expected: number): string[] =>
    checker.check({
      label,
      family: 'value',
      value,
      allowed: [{ test: 'is', value: `${expected}` }],
      shown: false,
    });
  const list = listFor(scenario, check);
  if (list) {
    if (!context.quiet) context.speeches++;
    return [`expect_runs(${list}, ${cString(names.join(', '))});`];
  }
  const counts = scenario.routines
    .filter(({ startsThreads }) => !startsThreads)
    .flatMap(({ name }) =>
      expect(
        `calls of ${name}`,
        counterOf(context, name),
        runs.filter(({ routine }) => routine === name).length,
      ),
    );
  const places = check.withLanes ? [...new Set(names)] : [];
  return [
    ...counts,
    ...places.flatMap((place) => expect(place, `strstr(run_places, ${cString(place)}) != NULL`, 1)),
  ];
}

/** The definition of `note_run()`, with what it keeps. */
export function noting({ scenario }: Context): string[] {
  const lists = listsOf(scenario);
  const mayBeChild = notesThreads(scenario) && hasChildren(scenario);
  // Only runs in any order can come at once.
  const mayOverlap = checksOf(scenario).some(({ sorted, withLanes }) => sorted && withLanes);
  const append = (list: string): string[] => {
    const [format, more] = list === 'run_places' ? ['%s%s in %s', ', this_thread'] : ['%s%s', ''];
    return [
      `${list === lists[0] ? 'size_t ' : ''}end = strlen(${list});`,
      `snprintf(${list} + end, sizeof ${list} - end, "${format}", end ? ", " : "", routine${more});`,
    ];
  };
  return [
    `static char ${lists.map((list) => `${list}[2048]`).join(', ')};`,
    ...(notesThreads(scenario)
      ? [`static _Thread_local const char *this_thread = "main"${mayBeChild ? ', *next_child' : ''};`]
      : []),
    ...(mayBeChild ? ['static _Thread_local pid_t forked_from;'] : []),
    'static void note_run(const char *routine) {',
    ...indent([
      ...(mayOverlap
        ? ['static atomic_flag busy = ATOMIC_FLAG_INIT;', 'while (atomic_flag_test_and_set(&busy)) {}']
        : []),
      ...(mayBeChild ? ['if (forked_from && forked_from != getpid()) this_thread = next_child;'] : []),
      ...lists.flatMap(append),
      ...(mayOverlap ? ['atomic_flag_clear(&busy);'] : []),
    ]),
    '}',
  ];
}
