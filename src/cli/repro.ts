import type { Command } from 'commander';
import { findBehavior } from '../project/find.js';
import { openLookup } from '../project/lookup.js';
import type { Additions } from '../project/read.js';
import { repro } from '../project/repro.js';
import type { Scenario } from '../scenario/types.js';
import { variantsOf } from '../scenario/walk.js';
import { NoMatchError } from '../support/errors.js';
import { siteOption, withAdditions } from './options.js';

const HELP = `
The program is plain C11 with no harness, to attach to a bug report. It prints what it expected and
what it saw, and always ends. It exits with 0 if the library does as stated, with 77 if it cannot
tell, and otherwise with another status or a signal.

Of a test with variants, it is the one on which a recorded library fails, or else a short one.

Examples:
  pthread-spec repro mutex-trylock-own-robust > repro.c && cc -pthread repro.c && ./a.out
  pthread-spec repro mutex-trylock-own-protocol --variant 'a priority-protected mutex'`;

interface Options extends Additions {
  variant?: string;
  site?: string;
}

export function define(command: Command): void {
  command
    .description("Print a behavior's test as a short C program, for a bug report.")
    .argument('<id>', "the behavior's id, or its URL")
    .option('--variant <name>', 'the variant, by its name or its number from 1')
    .addOption(siteOption());
  withAdditions(command).addHelpText('after', HELP).action(run);
}

function findVariant(scenario: Scenario, typed: string): Scenario {
  const variants = variantsOf(scenario);
  if (!scenario.variant) throw new NoMatchError([`${scenario.id} has no variants`]);
  const found =
    variants.find(({ variant }) => variant === typed) ?? (/^\d+$/.test(typed) && variants[Number(typed) - 1]);
  if (found) return found;
  const list = variants.map(({ variant }, index) => `\n  ${index + 1}  ${variant}`).join('');
  throw new NoMatchError([`${scenario.id} has no variant ${typed}. It has:${list}`]);
}

async function run(typed: string, options: Options): Promise<void> {
  const lookup = await openLookup(options);
  const behavior = await findBehavior(lookup, typed, 'Using');
  const scenario = lookup('tests').find(({ id }) => id === behavior.id)?.test.scenario;
  if (!scenario) throw new NoMatchError([`${behavior.id} has no test`]);
  const variant = options.variant === undefined ? undefined : findVariant(scenario, options.variant);
  const { targets } = lookup('catalog');
  process.stdout.write(
    repro(behavior, scenario, { targets, site: options.site, variant, runs: lookup('runs')[behavior.id] }),
  );
}
