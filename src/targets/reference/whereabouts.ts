import { describeOperation } from '../../scenario/describe.js';
import type { TraceEvent } from '../../scenario/result.js';
import { undefinedIds } from '../../scenario/walk.js';
import { type Board, Cell, LaneCell } from './board.js';

/** The call that a lane is in, and the routine that made it. */
export function whereIs(
  board: Board,
  lane: number,
  otherwise = 'the step',
): Pick<TraceEvent, 'call' | 'routine'> {
  const { scenario, operations } = board.data;
  const operation = operations[board.get(board.laneCell(lane, LaneCell.OPERATION)) - 1];
  const routine = scenario.routines[board.get(board.laneCell(lane, LaneCell.ROUTINE)) - 1]?.name;
  const call = operation && describeOperation(scenario, scenario.lanes[lane]?.name ?? '', operation);
  return { call: call ?? routine ?? otherwise, ...(routine && { routine }) };
}

/** The report of undefined use, as the event that ends a scenario. It is a surprise unless this was the use foretold. */
export function reportOf(board: Board, lane: number, behavior: string): TraceEvent {
  const { scenario } = board.data;
  const foretold = board.get(Cell.UNDEFINED) === 0 ? [] : undefinedIds(scenario);
  return {
    lane: scenario.lanes[lane]?.name ?? 'main',
    type: 'undefined',
    ...whereIs(board, lane),
    outcome: behavior,
    ...(!foretold.includes(behavior) && { expected: foretold.join(' or ') || 'no undefined use' }),
  };
}
