// Many scenarios as one C program, which runs the one whose index it is given. Compiling is what makes a test slow,
// and random sequences repeat the same few hundred steps.
import { laneFunction } from '../../scenario/describe.js';
import type { Lane, Scenario } from '../../scenario/types.js';
import type { Test } from '../../scenario/verdict.js';
import { emitDirection, emitRoutine } from './emit.js';
import { emitDeclarations, unionOf } from './emit-declarations.js';
import { emitDescription } from './emit-description.js';
import { emitOperations, laneConstant } from './emit-operations.js';

/** Gives each distinct piece of code a case of a switch. */
class Cases {
  private readonly numbers = new Map<string, number>();

  numberOf(code: string): number {
    if (!this.numbers.has(code)) this.numbers.set(code, this.numbers.size);
    return this.numbers.get(code) ?? 0;
  }

  emit(subject: string): string {
    return `switch (${subject}) {\n${[...this.numbers].map(([code, number]) => `case ${number}: ${code} break;\n`).join('')}}`;
  }
}

/** The scenarios have the same threads, in one process, and a name means the same thing in all of them. */
export function emitBatch(tests: [Test, ...Test[]]): string {
  const scenarios = tests.map(({ scenario }) => scenario);
  const [first] = tests;
  const union: Scenario = { ...unionOf(scenarios), options: [] };
  const [steps, directions] = [new Cases(), new Cases()];
  const list = (numbers: number[]): string => `(const int[]){${[...numbers, -1].join(',')}}`;
  const stepsOf = (scenario: Scenario, lane: Lane): number[] =>
    lane.steps.flatMap(({ number, operations }) => [
      number,
      steps.numberOf(emitOperations(scenario, lane.name, operations).join('\n')),
    ]);
  const rows = scenarios.map((scenario) => {
    const schedule = scenario.directions.map((direction) =>
      directions.numberOf(emitDirection(scenario, direction)),
    );
    return `{${[schedule, ...scenario.lanes.map((lane) => stepsOf(scenario, lane))].map(list).join(',')}},`;
  });

  return `#include "spec.h"
#include <stdlib.h>
${emitDeclarations([union]).join('\n')}

/* For each scenario: its directions, then each lane's pairs of step and case. */
static const int *const spec_table[][${union.lanes.length + 1}] = {
${rows.join('\n')}
};
static const int *const *spec_row;

static void spec_schedule(void) {
for (const int *next = spec_row[0]; *next >= 0; next++) ${directions.emit('*next')}
}

static void *spec_run(int lane) {
THREAD(lane);
for (const int *next = spec_row[lane + 1]; *next >= 0; next += 2) {
if (next[0] > 0) STEP(next[0]);
${steps.emit('next[1]')}
}
REST();
}

${emitDescription({ ...first, scenario: union })}
${union.routines.map((routine) => emitRoutine(union, routine)).join('\n')}
${union.lanes
  .slice(1)
  .map(
    ({ name }) =>
      `static void *${laneFunction(name)}(void *arg) { return (void)arg, spec_run(${laneConstant(name)}); }`,
  )
  .join('\n')}

int main(int argc, char **argv) {
spec_row = spec_table[atoi(argv[argc - 1])];
spec_supervise(argc, argv, &spec_test);
spec_run(LANE_MAIN);
}
`;
}
