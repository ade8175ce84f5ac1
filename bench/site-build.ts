// Builds the site once, tests aside, with its content multiplied. Usage: site-build.js FOLDER TIMES
import { readManual } from '../src/project/read.js';
import { testsOf } from '../src/project/tests.js';
import type { SiteInputs } from '../src/site/context.js';
import { writeSite } from '../src/site/write-site.js';

const [folder, times] = process.argv.slice(2);
if (!folder || !times) throw new Error('usage: site-build.js FOLDER TIMES');

type Renamed = Pick<SiteInputs['manual'], 'pages' | 'behaviors'> & Pick<SiteInputs, 'tests'>;

/** The manual's data under other ids, function names and page names. The results and their traces come along. */
function renamed({ manual, tests }: SiteInputs, copy: number): Renamed {
  const names = new Set([
    ...manual.behaviors.map(({ id }) => id),
    ...manual.pages.flatMap(({ name, functions }) => [name, ...functions]),
  ]);
  names.delete('glossary');
  const text = JSON.stringify({
    pages: manual.pages.filter(({ name }) => names.has(name)),
    behaviors: manual.behaviors,
    tests,
  });
  const rename = (whole: string, before: string, name: string): string =>
    names.has(name) ? `${before}${name}${copy}` : whole;
  return JSON.parse(text.replace(/((?<!"family":)"|\/(?:b|man[37])\/)([\w-]+)(?=["/])/g, rename));
}

async function read(): Promise<SiteInputs> {
  const reading = await readManual();
  return { manual: reading.manual, tests: testsOf(reading) };
}

const whole = await read();
const others: SiteInputs[] = [];
while (others.length + 1 < Number(times)) others.push(await read());
for (const [copy, other] of others.entries()) {
  const { pages, behaviors, tests } = renamed(other, copy);
  whole.manual.pages.push(...pages);
  whole.manual.behaviors.push(...behaviors);
  for (const { family, name } of pages)
    whole.manual.families.find(({ id }) => id === family)?.pages.push(name);
  whole.tests.push(
    ...other.tests.map((test, index) => ({
      ...test,
      scenario: { ...test.scenario, id: (tests[index] ?? test).scenario.id },
    })),
  );
}
await writeSite(folder, whole);
console.log(process.resourceUsage().maxRSS / 1024);
