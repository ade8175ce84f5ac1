// Reads the content once into the model, and runs every check.
import { join } from 'node:path';
import { visit } from 'unist-util-visit';
import type { CFunction } from '../scenario/functions/declare.js';
import { isError, isWarning, type Problem } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import { unclearCitations } from './check/clarity.js';
import { declareFunctions } from './check/functions.js';
import { linkPages } from './check/links.js';
import { pairTests, type WrittenScenario } from './check/pairing.js';
import { readRetired } from './check/released.js';
import { addDeviation, addResults, applyDeviations, unexplainedFailures } from './check/results.js';
import { buildsOf, columnsOf, foldVersions, type Run } from './check/versions.js';
import type { Behavior, Manual, Page } from './model.js';
import { asRoot, GLOSSARY, readTerms } from './read/glossary.js';
import { lineOf } from './read/markdown.js';
import { checkMessages } from './read/messages.js';
import { type ParsedPage, readPage } from './read/page.js';
import { pageFilesIn } from './read/page-files.js';
import { collect, describePlace, problemAt, reportTo, tidy } from './read/problems.js';
import { readQuestions } from './read/questions.js';
import { FAMILIES } from './vocabulary.js';

export interface Inputs {
  /** Folders that hold man3/, man7/ and examples/. */
  content: string[];
  scenarios: WrittenScenario[];
  runs: Run[];
  functions: CFunction[];
}

/** Gives as much of the manual as could be read, along with every problem. */
export function loadManual({ content, scenarios, runs, functions }: Inputs): {
  manual: Manual;
  problems: Problem[];
  warnings: Problem[];
  /** Citations that would not stand alone. They stop `check`, and nothing else. */
  unclear: Problem[];
} {
  const problems: Problem[] = [];
  const parsed = readPages(content, problems);
  const pages = parsed.map(({ page }) => page);

  const behaviors = new Map<string, Behavior>();
  for (const behavior of parsed.flatMap((page) => page.behaviors)) {
    const first = behaviors.get(behavior.id);
    if (!first) behaviors.set(behavior.id, behavior);
    else problems.push(problemAt(behavior, `duplicate id ${behavior.id}, first at ${describePlace(first)}`));
  }
  const ids = new Set([...behaviors.keys(), ...parsed.flatMap(({ faultyIds }) => faultyIds)]);
  problems.push(...declareFunctions(parsed, functions), ...pairTests(behaviors, ids, scenarios));

  // Of two tests with one id, the first counts.
  const tests = new Map(scenarios.toReversed().map(({ scenario }) => [scenario.id, scenario]));
  const builds = buildsOf(runs, problems);
  addResults(builds, behaviors, tests);
  const glossary = pages.find(({ name }) => name === GLOSSARY);
  const manual: Manual = {
    pages,
    behaviors: [...behaviors.values()],
    families: [...FAMILIES]
      .map(([id, label]) => ({
        id,
        label,
        pages: pages.filter(({ family }) => family === id).map(({ name }) => name),
      }))
      .filter((family) => family.pages.length > 0),
    terms: glossary ? readTerms(glossary, problems) : [],
    retired: readRetired(content, ids, problems),
    questions: readQuestions(content, ids, problems),
    targets: columnsOf(builds),
  };
  linkPages(manual, ids, problems);
  problems.push(...checkMessages(pages));

  for (const { file, sections } of pages) {
    visit(asRoot(sections.flatMap(({ children }) => children)), (node) => {
      if (node.type !== 'deviation' && node.type !== 'reading' && node.type !== 'timeline') return;
      const behavior = behaviors.get(node.of);
      const faults = ids.has(node.of) ? [] : [`unknown behavior ${node.of}${didYouMean(node.of, ids)}`];
      if (behavior && node.type === 'deviation') faults.push(...addDeviation(node, behavior, builds));
      if (behavior && node.type === 'reading') {
        if (behavior.file !== file) faults.push(`the reasoning for ${node.of} belongs on its own page`);
        behavior.ourReading = true;
      }
      problems.push(...faults.map((message) => ({ file, line: lineOf(node), message })));
    });
  }
  for (const behavior of manual.behaviors) applyDeviations(behavior, builds);
  problems.push(...unexplainedFailures(builds, behaviors));
  for (const behavior of manual.behaviors) foldVersions(behavior, builds);

  for (const { sections } of pages) {
    visit(asRoot(sections.flatMap(({ children }) => children)), (node) => void delete node.position);
  }
  return {
    manual,
    problems: tidy(problems.filter(isError)),
    warnings: tidy(problems.filter(isWarning)),
    unclear: tidy(unclearCitations(manual.behaviors, tests)),
  };
}

function readPages(folders: string[], problems: Problem[]): ParsedPage[] {
  const pages = new Map<string, ParsedPage>();
  for (const folder of folders) {
    const examples = [folder, ...folders].map((root) => join(root, 'examples'));
    for (const { file, section } of pageFilesIn(folder)) {
      const report = reportTo(problems, file);
      if (!section) {
        report(1, 'a page belongs directly in man3/ or man7/');
        continue;
      }
      const parsed = collect(problems, () => readPage(file, section, examples, report));
      if (!parsed) continue;
      const first = pages.get(parsed.page.name)?.page;
      if (!first) pages.set(parsed.page.name, parsed);
      else report(1, `there is already a page ${first.name}, at ${describePlace({ ...first, line: 1 })}`);
    }
  }
  return [...pages.values()].sort((a, b) => inReadingOrder(a.page, b.page));
}

function inReadingOrder(a: Page, b: Page): number {
  const order = [...FAMILIES.keys()];
  return (
    order.indexOf(a.family) - order.indexOf(b.family) ||
    Number(a.name === GLOSSARY) - Number(b.name === GLOSSARY) ||
    b.section - a.section ||
    a.name.localeCompare(b.name, 'en')
  );
}
