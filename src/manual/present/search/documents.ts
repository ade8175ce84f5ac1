// What the index holds about each behavior, page and term.
import { toString as textOf } from 'mdast-util-to-string';
import type { Kind } from '../../../scenario/result.js';
import type { Behavior, Manual, ShownResult } from '../../model.js';
import { MAIN_LIBRARIES } from '../../vocabulary.js';
import { versionsDiffer } from '../history.js';

export interface Hit {
  type: 'behavior' | 'page' | 'term';
  /** A behavior's id, a page's name or a term's anchor. */
  id: string;
  title: string;
  text: string;
  url: string;
  kind?: Kind;
  ourReading?: true;
  /** The prose through which it was found. */
  passage?: string;
  /** It has little of the question. */
  isGuess?: true;
}

export type Field = 'name' | 'text' | 'keywords' | 'functions' | 'results' | 'context';

export interface Document {
  hit: Hit;
  /** What someone who types just this is asking for. */
  exact: string[];
  fields: Partial<Record<Field, string>>;
}

const symptomsOf = ({ status, observed }: ShownResult): string[] => [
  ...(/SIG(SEGV|ABRT|ILL|BUS)/.test(observed) ? ['crash'] : []),
  ...(status !== 'pass' && /blocks/.test(observed) ? ['hangs'] : []),
];

function remarksOn(result: ShownResult): string[] {
  if (result.status === 'unsupported') return ['missing'];
  return [...(result.status === 'fail' ? ['fails', 'bug'] : []), ...symptomsOf(result)];
}

/** A bug that is mended is no longer `glibc bug`, but those who have the old version still search for what it does. */
function remarksOnHistory(newest: ShownResult): string[] {
  if (!versionsDiffer(newest)) return [];
  const before = newest.earlier ?? [];
  const isMended = newest.status !== 'fail' && before.some(({ status }) => status === 'fail');
  return ['changed', ...(isMended ? ['fixed'] : []), ...before.flatMap(symptomsOf)];
}

/** Phrases such as `musl crash`. A library's name finds only the behaviors in which it stands out. */
function describeResults({ results, system }: Behavior): string {
  if (system?.vendor) return '';
  const runs = MAIN_LIBRARIES.flatMap((name) => {
    const result = results[name];
    return result && result.status !== 'skipped' && result.status !== 'error' ? { name, ...result } : [];
  });
  const differ = new Set(runs.map(({ observed }) => observed)).size > 1;
  return runs
    .flatMap((run) => [
      ...[...remarksOn(run), ...remarksOnHistory(run)].map((remark) => `${run.name} ${remark}`),
      ...(differ && run.status !== 'pass' ? [`${run.name} differs`] : []),
      run.status === 'unsupported' ? '' : run.observed,
    ])
    .join(', ');
}

export function documentsOf({ pages, behaviors, terms, families }: Manual): Document[] {
  const contexts = new Map<string, string>();
  for (const { sections, family, summary, section, title } of pages) {
    const about = `${families.find(({ id }) => id === family)?.label} ${section === 7 ? title : summary}`;
    for (const { children } of sections) {
      let heading = '';
      for (const node of children) {
        if (node.type === 'heading') heading = textOf(node);
        if (node.type === 'behavior') contexts.set(node.id, `${about} ${heading}`);
      }
    }
  }

  return [
    ...behaviors.map((behavior): Document => {
      const { id, text, url, kind, error = '', keywords, functions, system, ourReading } = behavior;
      return {
        hit: { type: 'behavior', id, title: id, text, url, kind, ourReading },
        exact: [id],
        fields: {
          name: `${id} ${error}`,
          text,
          keywords: keywords.join(', '),
          functions: functions.join(' '),
          results: describeResults(behavior),
          context: [contexts.get(id), kind, system?.label].join(' '),
        },
      };
    }),
    ...pages.map(({ name, section, title, summary, url, functions, sections }): Document => {
      const headings = section === 7 ? sections.map((one) => one.title) : [];
      return {
        hit: { type: 'page', id: name, title: `${name}(${section})`, text: summary, url },
        exact: [name, title, ...functions],
        fields: {
          name: section === 7 ? title : '',
          text: summary,
          functions: functions.join(' '),
          context: headings.join(' '),
        },
      };
    }),
    ...terms.map(
      ({ term, anchor, text, url }): Document => ({
        hit: { type: 'term', id: anchor, title: term, text, url },
        exact: [term],
        fields: { name: term, context: text },
      }),
    ),
  ];
}
