// Ids are permanent: one that was released is either still a behavior, or retired.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Problem } from '../../support/errors.js';
import { readTextFile } from '../../support/text-file.js';
import type { Place, RetiredId } from '../model.js';
import { collect, reportTo } from '../read/problems.js';
import { readYaml } from '../read/yaml.js';
import { behaviorUrl, isId, oneLine } from '../vocabulary.js';

const schema = z.record(
  z.string(),
  z.strictObject({ reason: z.string().trim().min(1, 'is empty'), successor: z.string().min(1, 'is empty') }),
);

type Retirement = Place & { reason: string; successor: string };

function readIfThere(file: string, problems: Problem[]): string {
  return (existsSync(file) && collect(problems, () => readTextFile(file))) || '';
}

export function readRetired(folders: string[], current: Set<string>, problems: Problem[]): RetiredId[] {
  const retirements = new Map<string, Retirement>();
  for (const file of folders.map((folder) => join(folder, 'retired.yaml'))) {
    const report = reportTo(problems, file);
    const yaml = readYaml(readIfThere(file, problems), schema, report);
    for (const [id, entry] of Object.entries(yaml?.value ?? {})) {
      const line = yaml?.lineOf(id) ?? 1;
      if (!isId(id)) report(line, `bad id ${id}: use lower-case words with hyphens`);
      else if (current.has(id)) report(line, `${id} is retired, so no behavior may use it again`);
      else if (retirements.has(id)) report(line, `${id} is already retired in ${retirements.get(id)?.file}`);
      else retirements.set(id, { ...entry, file, line });
    }
  }

  for (const file of folders.map((folder) => join(folder, 'released-ids.txt'))) {
    for (const [index, text] of readIfThere(file, problems).split('\n').entries()) {
      const id = text.trim();
      if (!id || id.startsWith('#') || current.has(id) || retirements.has(id)) continue;
      const message = `released id ${id} has vanished; restore it, or retire it in retired.yaml`;
      problems.push({ file, line: index + 1, message });
    }
  }

  return [...retirements].flatMap(([id, { reason, successor, file, line }]) => {
    let heir = successor;
    for (let hops = retirements.size; hops > 0; hops--) heir = retirements.get(heir)?.successor ?? heir;
    if (current.has(heir)) return { id, reason: oneLine(reason), successor: heir, url: behaviorUrl(id) };
    problems.push({ file, line, message: `the successor of ${id}, ${successor}, leads to no behavior` });
    return [];
  });
}
