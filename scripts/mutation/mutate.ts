// Mutation testing of src/pthread. docs/verification.md has the method.
// Usage: npm run mutate [-- --sample N --seed N --jobs N --only FILE-PATTERN]
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { readResultFile } from '../../src/manual/read/result-file.js';
import { readManual } from '../../src/project/read.js';
import { testsOf } from '../../src/project/tests.js';
import { packagePath } from '../../src/support/package.js';
import { progress } from '../../src/support/progress.js';
import { inTemporaryFolder } from '../temporary-folder.js';
import { instrument, type Mutant } from './instrument.js';
import { NO_MUTANT, type Plan } from './protocol.js';
import { Tester } from './tester-process.js';

const TARGET = 0.9;
/** A mutant that this many of the tests that reach it miss counts as a survivor, which can only lower the score. */
const MOST_TESTS = 60;

const VERDICTS = ['killed', 'timed out', 'survived', 'not reached'] as const;
type Verdict = (typeof VERDICTS)[number];
type Judged = Mutant & { verdict: Verdict };

interface SurveyedTest {
  index: number;
  name: string;
  took: number;
  limit: number;
  reaches: Set<number>;
}

interface Survey {
  tests: SurveyedTest[];
  coveredAtLoad: Set<number>;
}

/** The mutants that each test has killed. */
type Killers = Map<SurveyedTest, number[]>;

const text = { type: 'string' } as const;
const { values } = parseArgs({ options: { sample: text, seed: text, jobs: text, only: text } });

async function scenariosWithOutcomes(): Promise<Plan['scenarios']> {
  const { results } = readResultFile(packagePath('results/reference.json'));
  return testsOf(await readManual()).flatMap((test) => {
    const result = results.find(({ hash }) => hash === test.hash);
    return result?.status === 'pass' ? { test, observed: result.observed } : [];
  });
}

/** Runs every test unmutated: which mutants it reaches, and how long it may take. */
async function survey(copy: string): Promise<Survey> {
  const tester = new Tester(copy);
  const { names = [], covered: coveredAtLoad, failure } = await tester.ready;
  if (failure) throw new Error(`the tests do not load: ${failure}`);
  const tests: SurveyedTest[] = [];
  for (const [index, name] of names.entries()) {
    const began = performance.now();
    const answer = await tester.run({ mutant: NO_MUTANT, test: index, wantsCoverage: true }, 120_000);
    if (answer.failure) throw new Error(`${name} fails with no mutant: ${answer.failure}`);
    const took = performance.now() - began;
    tests.push({ index, name, took, limit: 1500 + 5 * took, reaches: new Set(answer.covered) });
  }
  tester.kill();
  return { tests, coveredAtLoad: new Set(coveredAtLoad) };
}

/** The likeliest killers first: those that killed a mutant nearby, then those that reach most of its file. */
function candidates(
  mutant: Mutant,
  { tests, coveredAtLoad }: Survey,
  all: Mutant[],
  killers: Killers,
): SurveyedTest[] {
  const id = Number(mutant.id);
  const neighbors = all
    .filter(({ fileName }) => fileName === mutant.fileName)
    .map((other) => Number(other.id));
  const share = (test: SurveyedTest): number => neighbors.filter((other) => test.reaches.has(other)).length;
  const reaching = tests.filter((test) => test.reaches.has(id) || coveredAtLoad.has(id));
  const nearness = (test: SurveyedTest): number =>
    Math.min(1e4, ...(killers.get(test) ?? []).map((other) => Math.abs(other - id)));
  const ranked = reaching.map((test) => ({ test, near: nearness(test), share: share(test) }));
  const near = ranked.filter((one) => one.near < 60).sort((a, b) => a.near - b.near);
  const thorough = ranked.toSorted((a, b) => b.share / (50 + b.test.took) - a.share / (50 + a.test.took));
  const [broad = []] = fc.sample(fc.shuffledSubarray(ranked, { minLength: ranked.length }), {
    seed: id,
    numRuns: 1,
  });
  const ofLibrary = ranked.filter(({ test }) => test.name.includes(' ') && test.took < 600);
  const picked = [...near.slice(0, 10), ...thorough.slice(0, MOST_TESTS / 2), ...broad];
  return [...new Set([...[...new Set(picked)].slice(0, MOST_TESTS), ...ofLibrary])].map(({ test }) => test);
}

async function work(
  copy: string,
  queue: Iterable<Mutant>,
  surveyed: Survey,
  all: Mutant[],
  killers: Killers,
  onVerdict: (mutant: Mutant, verdict: Verdict) => void,
): Promise<void> {
  let warm = new Tester(copy);
  const passesUnmutated = async ({ index, limit }: SurveyedTest): Promise<boolean> => {
    if (!warm.child.killed && !(await warm.run({ mutant: NO_MUTANT, test: index }, limit)).failure)
      return true;
    warm.kill();
    warm = new Tester(copy);
    return !(await warm.run({ mutant: NO_MUTANT, test: index }, limit)).failure;
  };
  for (const mutant of queue) {
    const id = Number(mutant.id);
    const own = surveyed.coveredAtLoad.has(id) ? new Tester(copy, id) : undefined;
    const tests = candidates(mutant, surveyed, all, killers);
    let verdict: Verdict = tests.length === 0 ? 'not reached' : 'survived';
    for (const test of tests) {
      const { failure, isDead } = await (own ?? warm).run({ mutant: id, test: test.index }, test.limit);
      if (!failure) continue;
      // A process that has just started is slow, so the run to compare with must be on one too.
      if (own && failure === 'timeout') warm.kill();
      // A failure that comes without the mutant too is the machine's, or an earlier mutant's.
      if (await passesUnmutated(test)) {
        verdict = failure === 'timeout' ? 'timed out' : 'killed';
        killers.set(test, [...(killers.get(test) ?? []), id]);
        break;
      }
      if (own && isDead) break;
    }
    own?.kill();
    onVerdict(mutant, verdict);
  }
  warm.kill();
}

function report(verdicts: Judged[], total: number): void {
  const count = (verdict: Verdict): number => verdicts.filter((one) => one.verdict === verdict).length;
  const score = (count('killed') + count('timed out')) / verdicts.length;
  const margin = 1.96 * Math.sqrt(((score * (1 - score)) / verdicts.length) * (1 - verdicts.length / total));
  const survivors = verdicts
    .filter(({ verdict }) => verdict === 'survived' || verdict === 'not reached')
    .sort((a, b) => Number(a.id) - Number(b.id))
    .map(({ fileName, location: { start, end }, replacement, verdict }) => {
      const line = readFileSync(packagePath(fileName), 'utf8').split('\n')[start.line] ?? '';
      const original = line.slice(start.column, end.line === start.line ? end.column : undefined);
      return `${fileName}:${start.line + 1}: ${verdict}: ${original}  ->  ${replacement.replace(/\s+/g, ' ')}\n`;
    });
  mkdirSync(packagePath('reports'), { recursive: true });
  writeFileSync(packagePath('reports/survivors.txt'), survivors.join(''));
  console.log(VERDICTS.map((verdict) => `${count(verdict)} ${verdict}`).join(', '));
  console.log(
    `${(100 * score).toFixed(1)}% ± ${(100 * margin).toFixed(1)} caught, in ${verdicts.length} of ${total} mutants`,
  );
  console.log('The survivors are in reports/survivors.txt.');
  if (score < TARGET) process.exitCode = 1;
}

await inTemporaryFolder(async (copy) => {
  const { mutants: all, testFiles } = await instrument(copy);
  const plan: Plan = { scenarios: await scenariosWithOutcomes(), testFiles, mutantCount: all.length };
  writeFileSync(join(copy, 'plan.json'), JSON.stringify(plan));
  const surveyed = await survey(copy);

  const wanted = all.filter(({ fileName }) => new RegExp(values.only ?? '').test(fileName));
  const size = Math.min(Number(values.sample ?? Infinity), wanted.length);
  const sample = fc.noBias(fc.subarray(wanted, { minLength: size, maxLength: size }));
  const [chosen = []] = fc.sample(sample, { seed: Number(values.seed ?? 1), numRuns: 1 });
  const bar = progress('mutants', size);
  const verdicts: Judged[] = [];
  const onVerdict = (mutant: Mutant, verdict: Verdict): void => {
    verdicts.push({ ...mutant, verdict });
    bar.advance();
  };
  const queue = chosen.values();
  const killers: Killers = new Map();
  const jobs = Number(values.jobs ?? availableParallelism());
  await Promise.all(Array.from({ length: jobs }, () => work(copy, queue, surveyed, all, killers, onVerdict)));
  bar.finish();
  report(verdicts, wanted.length);
});
