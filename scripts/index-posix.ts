// Prints src/manual/read/posix-index.txt from The Open Group's HTML download of POSIX.1-2024.
// Usage: node build/scripts/index-posix.js susv5-html > src/manual/read/posix-index.txt
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const [root = '.'] = process.argv.slice(2);
const read = (...parts: string[]): string => readFileSync(join(root, ...parts), 'latin1');
const headings = (html: string): { tag: string; title: string }[] =>
  [...html.matchAll(/<a name="(tag_[\d_]+)"[^>]*><\/a>([^<]*)/g)].map(([, tag = '', title = '']) => ({
    tag,
    title: title.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replace(/\s+/g, ' ').trim(),
  }));

console.log('# Anchors of POSIX.1-2024, written by scripts/index-posix.ts.');
const pages = new Map<string, string[]>();
for (const folder of ['basedefs', 'functions']) {
  for (const file of readdirSync(join(root, folder)).sort()) {
    const name = headings(read(folder, file)).find(({ title }) => title === 'NAME');
    // These pages number their sections in another way than all the rest.
    if (!name || /^(va_|stdarg|inttypes)/.test(file)) continue;
    const tag = name.tag.replace(/_01$/, '');
    pages.set(tag, [...(pages.get(tag) ?? []), basename(file, '.html')]);
  }
}
for (const [tag, names] of pages) console.log(`posix ${tag} ${names.join(' ')}`);

for (const [volume, path] of [
  ['xsh', 'functions/V2_chap02.html'],
  ['xbd', 'basedefs/V1_chap02.html'],
  ['xbd', 'basedefs/V1_chap03.html'],
  ['xbd', 'basedefs/V1_chap04.html'],
] as const) {
  for (const { tag, title } of headings(read(path))) {
    if (/^\d+\.\d/.test(title)) console.log(`${volume} ${tag} ${title}`);
  }
}
