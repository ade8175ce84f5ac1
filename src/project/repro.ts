// A behavior's test as a program to send upstream: which variant it is of, and what its comment says.
import type { Column } from '../manual/model.js';
import { demand, evidence } from '../manual/present/answer.js';
import { type Cited, describeOrigin, describeSources } from '../manual/present/citation.js';
import type { Scenario } from '../scenario/types.js';
import { variantsOf } from '../scenario/walk.js';
import { commentLines } from '../targets/c/emit.js';
import { WIDTH } from '../targets/repro/layout.js';
import { emitRepro, roughLength } from '../targets/repro/program.js';
import { type LibraryRun, libraryRunsOf } from './library-runs.js';

export interface ReproOptions {
  targets: Column[];
  site?: string;
  /** By default, the one that shows the most recorded failures. */
  variant?: Scenario;
  /** For a behavior from the snapshot, whose results do not name their variants. */
  runs?: LibraryRun[];
}

const COMMAND = 'Run: cc -pthread repro.c && ./a.out';

/** A later variant stands in for the first only if it is about this many lines shorter. */
const MUCH_SHORTER = 2;

const isUpstream = ({ target }: LibraryRun): boolean => target === 'glibc' || target === 'musl';

/** The variant on which the most libraries fail, and which the others can run. glibc and musl come first. */
function chooseVariant(scenario: Scenario, runs: LibraryRun[]): Scenario {
  const worth = ({ status, variant: told, omitted }: LibraryRun, variant = ''): number => {
    if (omitted?.includes(variant)) return -100;
    // Where nothing is demanded, the page tells what this variant showed.
    return told !== variant ? 0 : status === 'fail' ? 1000 : Number(status === 'observed');
  };
  const merit = ({ variant }: Scenario): number =>
    runs.reduce((sum, run) => sum + (isUpstream(run) ? 100_000 : 1) * worth(run, variant), 0);
  const isBetter = (one: Scenario, best: Scenario): boolean =>
    merit(one) === merit(best)
      ? roughLength(one) + MUCH_SHORTER <= roughLength(best)
      : merit(one) > merit(best);
  return variantsOf(scenario).reduce((best, one) => (isBetter(one, best) ? one : best));
}

/** The command is never broken, so that it can be copied. */
function comment(paragraphs: string[]): string {
  const lines = paragraphs.flatMap((text, index) => [
    ...(index > 0 ? [''] : []),
    ...commentLines(text.trim(), WIDTH - ' * x'.length),
  ]);
  const last = `${lines.at(-1)} ${COMMAND}`;
  if (` * ${last} */`.length <= WIDTH) lines.splice(-1, 1, last);
  else lines.push(COMMAND);
  return `/* ${lines.join('\n * ').replace(/ $/gm, '')} */`;
}

export function repro(behavior: Cited, scenario: Scenario, options: ReproOptions): string {
  const { targets, site, runs = libraryRunsOf(behavior), variant = chooseVariant(scenario, runs) } = options;
  const recorded = runs.filter((run) => isUpstream(run) && run.variant === variant.variant);
  const elsewhere = runs.flatMap((run) =>
    isUpstream(run) && run.status === 'fail' && !recorded.includes(run)
      ? `${run.target} fails with ${run.variant}.`
      : [],
  );
  const cases = variantsOf(scenario).length;
  const rule = `${behavior.text} ${demand(behavior)}. ${describeSources(behavior.sources)}`;
  const choice =
    cases > 1 ? [`Shown with ${variant.variant} (1 of ${cases} cases).`, ...new Set(elsewhere)] : [];
  const origin = [...choice, `From ${describeOrigin(behavior, site)}.`].join(' ');
  const fails = recorded.some(({ status }) => status === 'fail');
  const heading = comment(fails ? [rule, evidence(behavior, targets), origin] : [`${rule} ${origin}`]);
  return `${heading}\n${emitRepro(variant, recorded)}`;
}
