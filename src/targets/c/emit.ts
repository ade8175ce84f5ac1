// A scenario as a C program.
import { cString, describeCount, describeStep } from '../../scenario/describe.js';
import type { Direction, Lane, RoutineDeclaration, Scenario } from '../../scenario/types.js';
import type { Test } from '../../scenario/verdict.js';
import { variantsOf } from '../../scenario/walk.js';
import { emitDeclarations, laneHead, routineHead, unionOf, usedObjects } from './emit-declarations.js';
import { emitDescription } from './emit-description.js';
import {
  emitClosingPops,
  emitMatches,
  emitOperations,
  indent,
  laneConstant,
  showing,
} from './emit-operations.js';
import { emitPremises, emitTrials } from './emit-premises.js';
import { mergeBodies } from './emit-variants.js';
import { harnessCode, harnessHeader } from './sources.js';

export interface EmittedC {
  /** The test alone, to read. It builds beside spec.h and the harness. */
  body: string;
  /** One self-contained file. */
  program: string;
}

const COMMENT_WIDTH = 96;

/** Whatever the text holds, it cannot end the comment, open another, or splice lines. */
export function commentLines(paragraph: string, width = COMMENT_WIDTH): string[] {
  const wrap = new RegExp(`\\S.{0,${width}}(?= |$)|\\S+`, 'g');
  const safe = paragraph
    .replace(/[\s\p{C}]+/gu, ' ')
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
    .replace(/\\(?= |$)/g, '\\.');
  return safe.match(wrap) ?? [];
}

function comment(...paragraphs: string[]): string {
  const lines = paragraphs.flatMap((paragraph, index) => [
    ...(index > 0 ? [''] : []),
    ...commentLines(paragraph),
  ]);
  return ['/*', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n');
}

const emitFunction = (head: string, lines: string[]): string =>
  [`${head} {`, ...indent(lines), '}'].join('\n');

export const returnArgument = ({ returnsInt }: Lane | RoutineDeclaration): string =>
  returnsInt ? 'return (int)(intptr_t)arg;' : 'return arg;';

function routineBody(scenario: Scenario, routine: RoutineDeclaration): string[] {
  const { name, takes, startsThreads, operations } = routine;
  const statements = [...emitOperations(scenario, '', operations), ...emitClosingPops(operations)];
  if (startsThreads) {
    const leave = `spec_leave_start_routine(${scenario.routines.indexOf(routine)});`;
    return [`spec_enter_start_routine(${cString(name)});`, ...statements, leave, returnArgument(routine)];
  }
  return [
    ...(takes === 'void' ? [] : ['(void)arg;']),
    `struct spec_frame spec_caller = spec_enter_routine(${cString(name)});`,
    ...statements,
    'spec_leave_routine(spec_caller);',
  ];
}

export const emitRoutine = (scenario: Scenario, routine: RoutineDeclaration): string =>
  emitFunction(routineHead(routine), routineBody(scenario, routine));

function emitSteps(scenario: Scenario, { name, steps }: Lane): string[] {
  const lines = steps.flatMap(({ number, operations }) => {
    const statements = emitOperations(scenario, name, operations);
    if (number === 0) return statements;
    return statements.length === 1
      ? `STEP(${number}); ${statements[0]}`
      : [`STEP(${number});`, ...indent(statements)];
  });
  return [...lines, 'REST();', ...emitClosingPops(steps.flatMap((step) => step.operations))];
}

function laneBody(scenario: Scenario, lane: Lane): string[] {
  const steps = emitSteps(scenario, lane);
  if (lane.name !== lane.process)
    return [`THREAD(${laneConstant(lane.name)});`, ...steps, returnArgument(lane)];
  if (lane.name !== 'main') return steps;
  const shared = usedObjects(scenario).filter((object) => object.shared);
  return [...shared.map(({ name }) => `${name} = spec_map_shared(sizeof *${name});`), ...steps];
}

export function emitDirection(scenario: Scenario, direction: Direction): string {
  const lane = laneConstant(direction.lane);
  if (direction.do === 'start')
    return `START(${lane}, ${direction.step}, ${cString(describeStep(scenario, direction))});`;
  if (direction.do === 'count') {
    const steps = direction.steps
      .map((counted) => `${laneConstant(counted.lane)}, ${counted.step}`)
      .join(', ');
    const routine = scenario.routines.findIndex(({ name }) => name === direction.crowd?.routine);
    const [macro, counted] = direction.crowd ? ['COUNT_CROWD', routine] : ['COUNT', `STEPS(${steps})`];
    const what = cString(describeCount(direction));
    return `${showing(direction)}${macro}(${lane}, ${what}, ${counted}, ${emitMatches(scenario, direction.allowed)});`;
  }
  const allowed = direction.allowed ? cString(direction.allowed.join(' or ')) : 'NULL';
  return `${showing(direction)}${direction.do.toUpperCase()}(${lane}, ${direction.step}, ${allowed});`;
}

function emitCode(test: Test): string {
  const variants = variantsOf(test.scenario);
  const whole = unionOf(variants);
  const merged = (body: (variant: Scenario) => string[] | undefined): string[] =>
    mergeBodies(variants.map(body));
  const ofLane = ({ name }: Lane): string[] =>
    merged((variant) => {
      const lane = variant.lanes.find((one) => one.name === name);
      return lane && laneBody(variant, lane);
    });
  const ofRoutine = ({ name }: RoutineDeclaration): string[] =>
    merged((variant) => {
      const routine = variant.routines.find((one) => one.name === name);
      return routine && routineBody(variant, routine);
    });
  const [main, ...others] = whole.lanes as [Lane, ...Lane[]];
  const sections = [
    ...emitDeclarations(variants),
    ...emitPremises(test),
    emitFunction(
      'static void spec_schedule(void)',
      merged((variant) => [
        ...emitTrials(test, variant),
        ...variant.directions.map((direction) => emitDirection(variant, direction)),
      ]),
    ),
    emitDescription(test),
    emitFunction('int main(int argc, char **argv)', [
      'spec_supervise(argc, argv, &spec_test);',
      ...ofLane(main),
    ]),
    ...others.map((lane) => emitFunction(laneHead(lane), ofLane(lane))),
    ...whole.routines.map((routine) => emitFunction(routineHead(routine), ofRoutine(routine))),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

export function emitC(test: Test): EmittedC {
  const { id } = test.scenario;
  const heading = [`${id} (${test.kind})`, test.text];
  const code = emitCode(test);
  const usage = `Run it with: cc -pthread ${id}.c && ./a.out`;
  return {
    body: `${comment(...heading)}\n#include "spec.h"\n${code}`,
    program: [comment(...heading, usage), harnessHeader(), comment('The test.'), code, harnessCode()].join(
      '\n',
    ),
  };
}
