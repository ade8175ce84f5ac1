import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inTemporaryFolder } from '../scripts/temporary-folder.js';
import { packagePath } from '../src/support/package.js';
import { atMost, interleave, milliseconds } from './measure.js';
import { compiled, outputOf } from './processes.js';
import { type Group, printRow, type Row } from './report.js';

interface Build {
  /** In milliseconds. */
  took: number;
  pages: number;
  /** Peak memory, which only our build reports. */
  mebibytes: number;
}

const STARLIGHT_CONFIG = {
  'astro.config.mjs': `import starlight from '@astrojs/starlight';
export default { integrations: [starlight({ title: 'pthread-spec' })] };`,
  'src/content.config.mjs': `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
};

const filesIn = (folder: string, suffix: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith(suffix));
const seconds = ({ took }: Build): number => took / 1000;

const buildOurs = (times: number): Promise<Build> =>
  inTemporaryFolder(async (folder) => {
    let mebibytes = Number.NaN;
    const took = await milliseconds(() => {
      mebibytes = Number(outputOf(process.execPath, [compiled('site-build'), folder, String(times)]));
    });
    return { took, mebibytes, pages: filesIn(folder, '.html').length };
  });

/** Starlight comes from the registry, at the versions in starlight/package-lock.json. */
function setUpStarlight(folder: string): void {
  cpSync(packagePath('bench/starlight'), folder, { recursive: true });
  outputOf('npm', ['ci', '--prefer-offline'], { cwd: folder });
  for (const file of filesIn(packagePath('content'), '.md')) {
    const page = join(folder, 'src/content/docs', file);
    mkdirSync(dirname(page), { recursive: true });
    const text = readFileSync(packagePath('content', file), 'utf8');
    writeFileSync(page, text.replace(/^---\n.*?\n---\n/s, `---\ntitle: ${file}\n---\n`));
  }
  for (const [file, text] of Object.entries(STARLIGHT_CONFIG)) writeFileSync(join(folder, file), text);
}

async function buildStarlight(cwd: string): Promise<Build> {
  if (!existsSync(join(cwd, 'node_modules'))) setUpStarlight(cwd);
  for (const cache of ['dist', '.astro', 'node_modules/.astro', 'node_modules/.vite']) {
    rmSync(join(cwd, cache), { recursive: true, force: true });
  }
  const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' };
  const took = await milliseconds(() =>
    outputOf(join(cwd, 'node_modules/.bin/astro'), ['build'], { cwd, env }),
  );
  return { took, mebibytes: Number.NaN, pages: filesIn(join(cwd, 'dist'), '.html').length };
}

export const site: Group = (notes) =>
  inTemporaryFolder(async (folder) => {
    const { ours, theirs } = await interleave(
      { ours: () => buildOurs(1), theirs: () => buildStarlight(folder) },
      3,
      0,
    );
    const row = (what: string, measure: (build: Build) => number, more: Pick<Row, 'unit' | 'target'>): void =>
      printRow({ what, ours: ours.map(measure), beside: 'Starlight', theirs: theirs.map(measure), ...more });
    row('The site build, for each page', ({ took, pages }) => took / pages, {
      unit: 'ms',
      target: atMost(1),
    });
    row('The site build, in all', seconds, { unit: 's' });
    if (!ours[0]) return;
    if (theirs[0])
      notes.push(`From the same Markdown we write ${ours[0].pages} pages, and Starlight ${theirs[0].pages}.`);
    const peak = Math.round(Math.max(...ours.map(({ mebibytes }) => mebibytes)));
    notes.push(
      `Our build's peak memory was ${peak} MiB; under 1 GB: ${peak < 1e9 / 2 ** 20 ? 'met' : 'MISSED'}.`,
    );
  });

export const tenfold: Group = async (notes) => {
  const { ours, theirs } = await interleave({ theirs: () => buildOurs(1), ours: () => buildOurs(10) }, 1, 0);
  printRow({
    what: 'The build with ten times the content',
    ours: ours.map(seconds),
    beside: "today's content",
    theirs: theirs.map(seconds),
    unit: 's',
    target: atMost(11),
  });
  if (ours[0])
    notes.push(`Ten times the content made ${ours[0].pages} pages, in ${Math.round(ours[0].mebibytes)} MiB.`);
};
