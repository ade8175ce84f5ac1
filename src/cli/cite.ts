import { type Command, Option } from 'commander';
import { CITATION_FORMATS, type CitationFormat, cite } from '../manual/present/citation.js';
import type { Additions } from './manual-inputs.js';
import { notFound, siteOption, withAdditions } from './manual-options.js';
import { openLookup } from './snapshot.js';

const HELP = `
Formats:
  markdown  for a review: the statement, its kind and source, and what glibc and musl did
  text      the same as plain text
  trailer   one line for the end of a commit message
  comment   the same as text, as a C comment

A citation links to the behavior's page when --site or PTHREAD_SPEC_SITE says where the site is.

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
  const { behaviors, retired, targets } = lookup('catalog');
  const id = (/([^/#]*)\/?$/.exec(typed.trim())?.[1] ?? '').replace(/^b:/, '').toLowerCase();
  const retirement = retired.find((entry) => entry.id === id);
  if (retirement) {
    console.error(`${id} is retired: ${retirement.reason}\nCiting its successor, ${retirement.successor}.`);
  }
  const behavior = behaviors.find((known) => known.id === (retirement?.successor ?? id));
  if (behavior) return console.log(cite(behavior, targets, options.format, options.site));

  const { suggest } = await import('../support/suggest.js');
  const { openSearch } = await import('../manual/present/search/query.js');
  const near = suggest(
    id,
    [...behaviors, ...retired].map((known) => known.id),
  );
  const related =
    near.length > 0 ? [] : openSearch(lookup('search'))(id).filter(({ type }) => type === 'behavior');
  notFound(`no behavior has the id ${typed}`, [...near, ...related.slice(0, 3).map((hit) => hit.id)]);
}
