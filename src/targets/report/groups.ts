// One broken call can stop many tests. A report tells of it once.
import type { Outcome } from './run.js';

export interface Group {
  /** The behavior that broke, or else the function. */
  cause: string;
  /** The cause's own failure, if this run has it. */
  leader?: Outcome;
  followers: Outcome[];
  /** The one whose report stands for all. If any of them fails the run, this one does. */
  speaker: Outcome;
}

export const causeOf = ({ result: { setup } }: Outcome): string | undefined =>
  setup && (setup.cause ?? `${setup.function}()`);

export function groupsOf(outcomes: Outcome[]): Group[] {
  const causes = new Set(outcomes.flatMap((outcome) => causeOf(outcome) ?? []));
  return [...causes].map((cause) => {
    const leader = outcomes.find(({ result }) => result.id === cause && result.status === 'fail');
    const followers = outcomes.filter((outcome) => causeOf(outcome) === cause);
    const members = [leader ?? [], followers].flat();
    return { cause, leader, followers, speaker: (members.find(({ bad }) => bad) ?? members[0]) as Outcome };
  });
}

export const isToldElsewhere = (outcome: Outcome, groups: Group[]): boolean =>
  groups.some(({ followers, speaker }) => speaker !== outcome && followers.includes(outcome));

/** In their order, but with each group together: where its leader stands, or else its first follower. */
export function inGroups(outcomes: Outcome[]): Outcome[] {
  const groups = groupsOf(outcomes);
  return outcomes.flatMap((outcome) => {
    const group = groups.find(({ leader, followers }) => leader === outcome || followers.includes(outcome));
    if (!group) return outcome;
    const members = [group.leader ?? [], group.followers].flat();
    return members[0] === outcome ? members : [];
  });
}

export const countTests = (count: number): string => `${count} ${count === 1 ? 'test' : 'tests'}`;

/** For the speaker of a group, the labeled line that lists it. */
export const stoppedBy = (outcome: Outcome, groups: Group[]): [label: string, text: string][] =>
  groups
    .filter(({ speaker }) => speaker === outcome)
    .map(({ followers }) => [
      'stops',
      `the setup of ${countTests(followers.length)}: ${followers.map(({ result }) => result.id).join(', ')}`,
    ]);
