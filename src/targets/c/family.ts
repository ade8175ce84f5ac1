// A command's processes, also those that have left its process group.
import { readdirSync, readFileSync, rmSync } from 'node:fs';

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    // It has already gone, or this system has no such thing.
    return undefined;
  }
}

/** The members of the session that `leader` started, and their descendants, where /proc tells. */
export function familyOf(leader: number): number[] {
  const processes = (attempt(() => readdirSync('/proc')) ?? [])
    .filter((name) => /^\d+$/.test(name))
    .map((name) => {
      const stat = attempt(() => readFileSync(`/proc/${name}/stat`, 'latin1')) ?? '';
      const [, parent, , session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      return { pid: Number(name), parent: Number(parent), session: Number(session) };
    });
  const family = new Set(processes.filter(({ session }) => session === leader).map(({ pid }) => pid));
  for (const member of family)
    for (const { pid, parent } of processes) if (parent === member) family.add(pid);
  return [...family];
}

export function signalFamily(leader: number, family: number[], signal: NodeJS.Signals): void {
  for (const pid of [process.platform === 'win32' ? leader : -leader, ...family])
    attempt(() => process.kill(pid, signal));
}

/** Also removes the named semaphores that a killed harness cannot. Their names hold its process ID. */
export function killFamily(leader: number, family: number[]): void {
  signalFamily(leader, family, 'SIGKILL');
  for (const name of attempt(() => readdirSync('/dev/shm')) ?? []) {
    const owner = Number(/^(?:sem\.)?pthread-spec-(\d+)-/.exec(name)?.[1]);
    if (owner === leader || family.includes(owner)) attempt(() => rmSync(`/dev/shm/${name}`));
  }
}
