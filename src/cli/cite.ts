import { type Command, Option } from 'commander';
import { CITATION_FORMATS, type CitationFormat, cite, isLoopback } from '../manual/present/citation.js';
import { findBehavior } from '../project/find.js';
import { openLookup } from '../project/lookup.js';
import type { Additions } from '../project/read.js';
import { siteOption, withAdditions } from './options.js';

const HELP = `
Formats:
  markdown  for a review: the statement, its standing and source, and what glibc and musl did
  text      the same as plain text
  trailer   one line for the end of a commit message
  comment   the same as text, as a C comment

A citation links to the behavior's page when --site or PTHREAD_SPEC_SITE says where the site is,
unless that is a loopback address.

Examples:
  pthread-spec cite mutex-unlock-errorcheck-not-owner
  pthread-spec cite mutex-destroy-locked --format trailer --site https://example.org/threads/`;

interface Options extends Additions {
  format: CitationFormat;
  site?: string;
}

export function define(command: Command): void {
  command
    .description('Print a citation of a behavior, ready to paste.')
    .argument('<id>', "the behavior's id, or its URL")
    .addOption(new Option('--format <format>', 'the form').choices(CITATION_FORMATS).default('markdown'))
    .addOption(siteOption());
  withAdditions(command).addHelpText('after', HELP).action(run);
}

async function run(typed: string, options: Options): Promise<void> {
  const lookup = await openLookup(options);
  const behavior = await findBehavior(lookup, typed);
  if (options.site && isLoopback(options.site)) {
    console.error(`The citation has no link, since its readers cannot open ${options.site}`);
  }
  console.log(cite(behavior, lookup('catalog').targets, options.format, options.site));
}
