// Every figure is a ratio between contestants that took turns in one run.

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/** A part that fails costs only its own figures. It gives undefined, and the run ends with status 1. */
export async function attempt<T>(part: string, work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    console.error(`bench: ${part} failed: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
    return undefined;
  }
}

export type Contestant<T = number> = () => T | Promise<T>;

/** Runs each contestant in turn, `rounds` times over, and gives each one's measurements: none, if it ever failed. */
export async function interleave<Name extends string, T>(
  contestants: Record<Name, Contestant<T>>,
  rounds: number,
  warmUps = 1,
): Promise<Record<Name, T[]>> {
  const running = new Set(Object.keys(contestants) as Name[]);
  const samples = {} as Record<Name, T[]>;
  for (const name of running) samples[name] = [];
  for (let round = -warmUps; round < rounds; round++) {
    for (const name of running) {
      const value = await attempt(name, contestants[name]);
      if (value === undefined) {
        running.delete(name);
        samples[name] = [];
      } else if (round >= 0) samples[name].push(value);
    }
  }
  return samples;
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

export interface Target {
  text: string;
  isMet(ratio: number): boolean;
}

export const atMost = (limit: number): Target => ({
  text: `at most ${limit}`,
  isMet: (ratio) => ratio <= limit,
});
export const atLeast = (limit: number): Target => ({
  text: `at least ${limit}`,
  isMet: (ratio) => ratio >= limit,
});
