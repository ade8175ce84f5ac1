// Which Markdown files of a content folder are pages, and which belong to the repository around them.
import { dirname, join, parse } from 'node:path';
import { InputError } from '../../support/errors.js';
import { filesUnder } from '../../support/folder-listing.js';
import { readTextFile } from '../../support/text-file.js';

/** In any letter case, and with an ending as in README.de or LICENSE-MIT. */
const NEVER_A_TOPIC =
  /^(?:read_?me|contribut(?:ing|ors)|(?:un)?licen[cs]es?|copying|copyright|change[-_]?log|code[-_]of[-_]conduct|authors|maintainers|codeowners|(?:pull_request|issue)_template)(?:$|[-_. ])/i;
/** `security.md` may well be a page that lacks its front matter. */
const IN_CAPITALS =
  /^(?:SECURITY|SUPPORT|HISTORY|NEWS|CHANGES|NOTICES?|NOTES|TODO|INSTALL|HACKING|GOVERNANCE|ROADMAP|RELEASES?|RELEASING|CREDITS|THANKS|CITATION|FUNDING|AGENTS|CLAUDE)(?:$|[-_. ])/;

function startsAsPage(file: string): boolean {
  try {
    const front = /^\s*---[ \t]*\n(.*?)(?:\n---|$)/s.exec(readTextFile(file))?.[1];
    return /\b(?:summary|family)["']?\s*:/.test(front ?? '');
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export interface PageFile {
  file: string;
  /** Undefined if it lies in the wrong place. */
  section?: 3 | 7;
}

export function pageFilesIn(folder: string): PageFile[] {
  return filesUnder(folder, 'content folder').flatMap((path) => {
    const { name, ext } = parse(path);
    if (!/^\.(md|markdown)$/i.test(ext)) return [];
    const file = join(folder, path);
    const section = ({ man3: 3, man7: 7 } as const)[dirname(path).toLowerCase()];
    if (section !== 3 && section !== 7) {
      const isRepositoryName =
        NEVER_A_TOPIC.test(name) || IN_CAPITALS.test(name.toUpperCase()) || !/[a-z]/.test(name);
      return /readme$/i.test(name) || (isRepositoryName && !startsAsPage(file)) ? [] : { file };
    }
    return (NEVER_A_TOPIC.test(name) || IN_CAPITALS.test(name)) && !startsAsPage(file)
      ? []
      : { file, section };
  });
}
