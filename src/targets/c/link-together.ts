// Many tests as one program, for a toolchain whose link costs twenty times its compile. Each run is still of one test.
import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { digest } from './cache.js';
import { doingWithout, isNotTheTests, whatIsMissing } from './missing.js';
import { harnessHeader } from './sources.js';
import type { Built, Toolchain } from './toolchain.js';

type Steps = Pick<Toolchain, 'build' | 'compileOnly'>;

export interface Member {
  name: string;
  source: string;
}

type Compiled = Member & { object: string };

/** The argument that chooses the test, and the function that stands for the test's `main`. */
const entryOf = (name: string): string => `spec_main_${digest(name)}`;

/** It has the sources' digest, since a program is kept for as long as its own source stays the same. */
function dispatcher(group: Member[]): string {
  const entries = group.map(({ name }) => entryOf(name));
  // A failed link is kept only if its source mentions what is missing.
  const names = new Set(group.flatMap(({ source }) => source.match(/\w+(?=\()/g) ?? []));
  return `/* ${digest(group.map(({ source }) => source))} ${[...names].join(' ')} */
#include <string.h>
${entries.map((entry) => `int ${entry}(int, char **);`).join('\n')}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
${entries.map((entry) => `        if (!strcmp(argv[i], "${entry}")) return ${entry}(argc, argv);`).join('\n')}
    }
    return 2;
}
`;
}

/** A thread-local array would be part of every thread of the other tests. */
const needsOwnProgram = (source: string): boolean => /_Thread_local [^;=]*\[/.test(source);

async function linkTogether(steps: Steps, members: Member[]): Promise<Map<string, Built>> {
  const results = new Map<string, Built>();

  async function compile(member: Member): Promise<Compiled[]> {
    const made = await steps.compileOnly(
      member.name,
      `#define main ${entryOf(member.name)}\n${member.source}`,
    );
    return 'program' in made ? [{ ...member, object: made.program }] : mend(member, made.failure);
  }

  async function mend({ name, source }: Member, failure: string): Promise<Compiled[]> {
    const lesser = doingWithout(source, failure);
    if (lesser) return compile({ name, source: lesser });
    results.set(name, { failure, isBroken: isNotTheTests(failure, source + harnessHeader()) });
    return [];
  }

  async function link(group: Compiled[]): Promise<void> {
    if (group.length === 0) return;
    const objects = group.map(({ object }) => object);
    const built = await steps.build('together', dispatcher(group), objects);
    if ('program' in built) {
      for (const { name } of group) results.set(name, { ...built, args: [entryOf(name)] });
      return;
    }
    const lines = built.failure.split('\n');
    const blame = ({ name }: Compiled): string =>
      group.length === 1
        ? built.failure
        : lines.filter((line) => line.includes(`${sep}${name}.o:`) && whatIsMissing(line)).join('\n');
    if (!group.some(blame)) {
      const half = Math.ceil(group.length / 2);
      await link(group.slice(0, half));
      return link(group.slice(half));
    }
    const rest: Compiled[] = [];
    for (const member of group) {
      const failure = blame(member);
      rest.push(...(failure ? await mend(member, failure) : [member]));
    }
    return link(rest);
  }

  const compiled: Compiled[][] = [];
  const queue = members.entries();
  const work = async (): Promise<void> => {
    for (const [index, member] of queue) compiled[index] = await compile(member);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  await link(compiled.flat());
  return results;
}

const GROUP_SIZE = 64;

export interface GroupBuilder {
  /** These will be asked for, in this order. Any other gets a program of its own. */
  expect(members: Member[]): void;
  build(member: Member): Promise<Built>;
}

export function groupBuilder(steps: Steps): GroupBuilder {
  const groups: Member[][] = [];
  const made = new Map<Member[], Promise<Map<string, Built>>>();
  const make = (group: Member[]): Promise<Map<string, Built>> => {
    const making = made.get(group) ?? linkTogether(steps, group);
    made.set(group, making);
    return making;
  };
  return {
    expect(members) {
      const sociable = members.filter(({ source }) => !needsOwnProgram(source));
      while (sociable.length > 0) groups.push(sociable.splice(0, GROUP_SIZE));
    },
    async build({ name, source }) {
      const at = groups.findIndex((group) => group.some((one) => one.name === name && one.source === source));
      const built = (await make(groups[at] ?? [{ name, source }])).get(name) as Built;
      // The next is built while this one runs. Whoever needs it hears of its failure.
      const next = at >= 0 && groups[at + 1];
      if (next) make(next).catch(() => {});
      return built;
    },
  };
}
