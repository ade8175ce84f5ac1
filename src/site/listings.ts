// What the templates list, worked out where the type checker can see it.
import { basename, relative } from 'node:path';
import { toString as textOf } from 'mdast-util-to-string';
import type { Behavior, Manual, Page, Reading } from '../manual/model.js';
import { librariesDiffer, TONES, type Tone, toneOf } from '../manual/present/html/marks.js';
import { CAUSES, pageUrl } from '../manual/vocabulary.js';
import { describeFailures } from '../scenario/verdict.js';
import { packagePath } from '../support/package.js';
import { reproCommand } from '../targets/report/commands.js';

export interface ManAddress {
  name: string;
  path: string;
  page: Page;
}

/** Each page under its own name, and under that of every other function that it describes. */
export const manAddresses = ({ pages }: Manual): ManAddress[] =>
  pages.flatMap((page) =>
    [...new Set([page.name, ...page.functions])].map((name) => ({
      name,
      path: pageUrl(name, page.section),
      page,
    })),
  );

export const programPath = ({ id, url }: Behavior): string => `${url}${id}.c`;

export const reproPath = ({ url }: Behavior): string => `${url}repro.c`;

export const readingsOf = ({ sections }: Page, id: string): Reading[] =>
  sections
    .flatMap(({ children }) => children)
    .filter((node): node is Reading => node.type === 'reading' && node.of === id);

export interface Heading {
  title: string;
  anchor: string;
  below?: Heading[];
}

export function outlineOf({ sections, synopsis }: Page): Heading[] {
  const written = sections.map(({ title, anchor, children }) => ({
    title,
    anchor,
    below: children.flatMap((node) =>
      node.type === 'heading' && node.depth === 3
        ? { title: textOf(node), anchor: node.data?.anchor ?? '' }
        : [],
    ),
  }));
  return [...(synopsis ? [{ title: 'SYNOPSIS', anchor: 'synopsis' }] : []), ...written];
}

/** How many of a target's results have each tone. */
export function tally(behaviors: Behavior[], target: string): Map<Tone, number> {
  const tones = behaviors.map((behavior) => toneOf(behavior, behavior.results[target]));
  const counts = (Object.keys(TONES) as Tone[]).map((tone): [Tone, number] => [
    tone,
    tones.filter((one) => one === tone).length,
  ]);
  return new Map(counts.filter(([, count]) => count > 0));
}

/** Such as `9 against POSIX, 2 against our reading`. Empty if the target fails nothing. */
export function failuresApart(behaviors: Behavior[], target: string): string {
  const failed = behaviors.filter(({ results }) => results[target]?.status === 'fail');
  const blameless = CAUSES.flatMap((cause) => {
    const count = failed.filter(({ results }) => results[target]?.cause === cause).length;
    return count > 0 ? `; the ${cause} causes ${count} of them` : [];
  });
  return describeFailures(failed) + blameless.join('');
}

const PREFERRED_SHOWCASE = 'mutex-destroy-locked';

/** For the home page: a behavior on which real libraries disagree. */
export function showcase({ behaviors }: Manual): Behavior | undefined {
  const differing = behaviors.filter(librariesDiffer);
  return differing.find(({ id }) => id === PREFERRED_SHOWCASE) ?? differing[0] ?? behaviors[0];
}

const inPackage = (file: string): boolean =>
  ['content', 'spec-tests'].some((folder) => file.startsWith(packagePath(folder, '/')));

/** The site gives away no path of the machine that built it. */
export function testPlace({ test }: Behavior): string {
  if (!test) return '';
  return `${inPackage(test.file) ? relative(packagePath(), test.file) : basename(test.file)}:${test.line}`;
}

/** The command that prints one variant's program. */
export const reproOfVariant = ({ id, file }: Behavior, variant: string): string =>
  reproCommand(
    { id, variant, status: 'fail', observed: '' },
    inPackage(file) ? {} : { content: ['DIR'], scenarios: ['DIR'] },
  );

export function rerunCommands({ id, file, test }: Behavior): string {
  const command = `pthread-spec test ${id}${inPackage(file) ? '' : ' --content DIR --scenarios DIR'}`;
  const onLibraries = [`${command} --cc cc`, `${command} --cc 'musl-gcc -static'`];
  return [...(test?.onlyInC ? [] : [command]), ...onLibraries].join('\n');
}
