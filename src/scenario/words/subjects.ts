// Who or what a result speaks of.
import { functionNamed } from '../functions/index.js';
import type { CallOperation, Operation, RoutineDeclaration, Scenario } from '../types.js';
import { flatten } from '../walk.js';
import { AID_MEANINGS } from './aids.js';
import { describeRoutine } from './routines.js';

const ownerOf = (scenario: Scenario, operation: Operation | undefined): RoutineDeclaration | undefined =>
  scenario.routines.find(({ operations }) => operation && flatten(operations).includes(operation));

export function routineOf(scenario: Scenario, operation: Operation | undefined): string | undefined {
  const owner = ownerOf(scenario, operation);
  return owner && describeRoutine(scenario, owner.name);
}

/** A call's subject is its function, unless the scenario or the table of aids has a better one. */
export function subjectOfCall(scenario: Scenario, call: CallOperation): string {
  if (typeof call.means === 'string') return call.means;
  const aid = AID_MEANINGS[call.name];
  const plain = functionNamed(call.name).header ? `${call.name}()` : 'the thread';
  // Every call is in some start routine, so that tells nothing.
  const routine = ownerOf(scenario, call)?.startsThreads ? undefined : routineOf(scenario, call);
  return `${typeof aid === 'string' ? aid : plain}${routine ? ` in ${routine}` : ''}`;
}
