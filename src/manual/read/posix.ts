// Turns `posix:PAGE#SECTION`, `xsh:N` and `xbd:N` into the standard's own titles and anchors.
import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package.js';
import { didYouMean } from '../../support/suggest.js';
import type { Source } from '../model.js';

const title = 'POSIX.1-2024';
const BASE = 'https://pubs.opengroup.org/onlinepubs/9799919799';

// A section's anchor is its place in these lists.
const HEAD = ['NAME', 'SYNOPSIS', 'DESCRIPTION'];
const TAIL = ['APPLICATION_USAGE', 'RATIONALE', 'FUTURE_DIRECTIONS', 'SEE_ALSO', 'CHANGE_HISTORY'];
const HEADER_SECTIONS = [...HEAD, ...TAIL];
const FUNCTION_SECTIONS = [...HEAD, 'RETURN_VALUE', 'ERRORS', 'EXAMPLES', ...TAIL];

const pageAnchors = new Map<string, string>();
const chapters = new Map<string, Source>();

for (const line of readFileSync(packagePath('src/manual/read/posix-index.txt'), 'utf8').split(/\r?\n/)) {
  const [volume, anchor = '', ...words] = line.split(' ');
  if (volume === 'posix') for (const name of words) pageAnchors.set(name, anchor);
  if (volume === 'xsh' || volume === 'xbd') {
    const file = `${volume === 'xsh' ? 'functions/V2' : 'basedefs/V1'}_chap0${words[0]?.[0]}.html`;
    const section = `${volume.toUpperCase()} ${words.join(' ')}`;
    chapters.set(`${volume}:${words[0]}`, { title, section, url: `${BASE}/${file}#${anchor}` });
  }
}

export const isPosixFunction = (name: string): boolean => pageAnchors.has(name) && !name.endsWith('.h');

export const citesPosix = (reference: string): boolean => /^(posix|xsh|xbd):/.test(reference);

/** The source, or why the standard has none such. */
export function posixSource(reference: string): Source | string {
  if (!reference.startsWith('posix:')) {
    return chapters.get(reference) ?? `no such section in XSH chapter 2 or XBD chapters 2 to 4`;
  }
  const [page = '', ...fragments] = reference.slice('posix:'.length).split('#');
  const name = page.replace('/', '_');
  const anchor = pageAnchors.get(name);
  if (!anchor) return `${title} has no page ${page}${didYouMean(page, pageAnchors.keys())}`;
  const isHeader = name.endsWith('.h');
  const label = isHeader ? `<${name.replace(/^(sys|net|netinet|arpa)_/, '$1/')}>` : `${name}()`;
  const url = `${BASE}/${isHeader ? 'basedefs' : 'functions'}/${name}.html`;
  if (fragments.length === 0) return { title, section: label, url };

  const section = fragments.join('#').toUpperCase();
  const sections = isHeader ? HEADER_SECTIONS : FUNCTION_SECTIONS;
  const place = sections.indexOf(section) + 1;
  if (place === 0) return `the sections of that page are ${sections.join(', ')}`;
  return {
    title,
    section: `${label}, ${section.replace('_', ' ')}`,
    url: `${url}#${anchor}_${String(place).padStart(2, '0')}`,
  };
}
