import type { Behavior, Column } from '../../model.js';
import { answer } from '../answer.js';
import { siteUrl } from '../entry.js';
import type { Hit } from '../search/documents.js';
import { passageToShow } from '../search/query.js';
import { fill, type Line, type Span } from './spans.js';
import { indented } from './terminal.js';

export interface Match {
  hit: Hit;
  behavior?: Omit<Behavior, 'deviations'>;
}

/** What a search found, for a terminal. */
export function layOutMatches(matches: Match[], targets: Column[], width: number, site?: string): Line[] {
  const below = (span: Span): Line[] => indented(fill([span], width - 4), 4);
  const quoted = (text: string): Line[] =>
    (text ? fill([{ text }], width - 6) : []).map((line) => [{ text: '    > ', style: 'quiet' }, ...line]);
  return matches.flatMap(({ hit, behavior }, index): Line[] => [
    ...(index > 0 ? [[]] : []),
    [{ text: hit.title, style: 'bold' }, { text: hit.type === 'term' ? ', in glossary(7)' : '' }],
    ...below({ text: hit.text }),
    ...quoted(passageToShow(hit, matches[index - 1]?.hit) ?? ''),
    ...(behavior ? below({ text: answer(behavior, targets), style: 'quiet' }) : []),
    ...(site ? below({ text: siteUrl(hit.url, site), style: 'quiet' }) : []),
  ]);
}
