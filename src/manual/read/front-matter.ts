import { z } from 'zod';
import { FAMILIES, oneLine } from '../vocabulary.js';
import { type Located, type Report, readYaml } from './yaml.js';

export const isWebUrl = (url: string): boolean => /^https?:\/\/\S+$/.test(url) && URL.canParse(url);

const phrase = z.string().transform(oneLine).pipe(z.string().min(1, 'is empty'));

const schema = z.strictObject({
  summary: phrase,
  family: z.enum([...FAMILIES.keys()]),
  title: phrase.optional(),
  functions: z.array(z.string()).min(1, 'is empty').optional(),
  sources: z
    .record(
      z.string(),
      z.strictObject({
        title: phrase,
        url: z
          .string()
          .refine(isWebUrl, 'must be an http or https URL')
          .transform((url) => new URL(url).href)
          .optional(),
      }),
    )
    .optional(),
});

export type FrontMatter = Located<z.infer<typeof schema>>;

/** The body keeps its line numbers: the front matter's lines are left blank. */
export function splitFrontMatter(lines: string[], report: Report): { front?: FrontMatter; body: string[] } {
  const start = lines.findIndex(Boolean);
  if (lines[start] !== '---') {
    report(Math.max(start, 0) + 1, 'a page starts with front matter: ---, summary, family, ---');
    return { body: lines };
  }
  const end = lines.indexOf('---', start + 1);
  if (end < 0) {
    report(start + 1, 'the front matter is not closed; end it with a line that holds only ---');
    return { body: [] };
  }
  const yaml = lines.slice(0, end).fill('', 0, start + 1);
  return { front: readYaml(yaml.join('\n'), schema, report), body: [...lines].fill('', 0, end + 1) };
}
