// Builds the site once, tests aside, with its content multiplied. Usage: site-build.mjs FOLDER TIMES
import { readManual } from '../lib/project/read.js';
import { testsOf } from '../lib/project/tests.js';
import { writeSite } from '../lib/site/write-site.js';

const [folder, times] = process.argv.slice(2);

/** The manual's data under other ids, function names and page names. The results and their traces come along. */
function renamed({ manual, tests }, copy) {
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
  const rename = (whole, before, name) => (names.has(name) ? `${before}${name}${copy}` : whole);
  return JSON.parse(text.replace(/((?<!"family":)"|\/(?:b|man[37])\/)([\w-]+)(?=["/])/g, rename));
}

const copies = [];
for (let copy = 0; copy < Number(times); copy++) {
  const reading = await readManual();
  copies.push({ manual: reading.manual, tests: testsOf(reading) });
}
const [whole, ...others] = copies;
for (const [copy, other] of others.entries()) {
  const { pages, behaviors, tests } = renamed(other, copy);
  whole.manual.pages.push(...pages);
  whole.manual.behaviors.push(...behaviors);
  for (const { family, name } of pages)
    whole.manual.families.find(({ id }) => id === family).pages.push(name);
  whole.tests.push(
    ...tests.map((test, index) => ({
      ...other.tests[index],
      scenario: { ...other.tests[index].scenario, id: test.scenario.id },
    })),
  );
}
await writeSite(folder, whole);
console.log(process.resourceUsage().maxRSS / 1024);
