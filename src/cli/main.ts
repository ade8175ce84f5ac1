import { Command, CommanderError } from 'commander';
import { guardOutput, reportFailure, shortened } from '../support/exit.js';
import { readPackage } from '../support/package.js';

interface CommandModule {
  define(command: Command): void;
}

const SUMMARIES: Record<string, string> = {
  test: 'run the suite on the reference or on a C library',
  build: 'write the static site',
  serve: 'serve a built site on loopback',
  check: 'check pages, scenarios and links',
  search: 'find the behaviors that answer a question',
  cite: 'print a citation of a behavior',
  repro: "print a behavior's test as a short C program",
  man: 'show a page in the terminal',
  export: 'write the suite as plain C, or the manual as roff',
  explore: 'run the reference under a controlled scheduler',
  compare: 'run random call sequences on the reference and a C library',
};

async function main(args: string[]): Promise<void> {
  const { version, description } = readPackage();
  const program = new Command('pthread-spec')
    .description(description)
    .version(version)
    .configureOutput({ outputError: (text, write) => write(shortened(text)) })
    .showHelpAfterError('(add --help for usage)')
    .addHelpText(
      'after',
      '\nExit status: 0 all is well, 1 a failure or no match, 2 wrong usage, a missing tool or a full disk.',
    )
    .exitOverride();
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [name, summary] of Object.entries(SUMMARIES)) {
    const command = program.command(name).summary(summary);
    // Loading only the command in use keeps the lookups quick to start.
    if (name === wanted) ((await import(`./${name}.js`)) as CommandModule).define(command);
  }
  await program.parseAsync(args, { from: 'user' });
}

guardOutput();
try {
  await main(process.argv.slice(2));
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else process.exitCode = reportFailure(error);
}
