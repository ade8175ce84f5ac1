// Options that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';

const collectPaths = (path: string, earlier: string[] = []): string[] => [...earlier, path];

/** Each takes one path, so that it can stand before a command's own arguments. */
export const withAdditions = (command: Command): Command =>
  command
    .option('--content <dir>', 'add the pages in DIR/man3 and DIR/man7', collectPaths)
    .option('--scenarios <dir>', 'add the scenarios in DIR', collectPaths)
    .option('--results <file>', 'add results that `test --format json` wrote', collectPaths);

/** Each takes several paths, and so swallows any argument after it. */
export const withFolderLists = (command: Command): Command =>
  command
    .option('--content <dir...>', 'add the pages in DIR/man3 and DIR/man7')
    .option('--scenarios <dir...>', 'add the scenarios in DIR');

function parseSite(text: string): string | undefined {
  if (!text) return text;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || /[?#]/.test(url.href)) {
    throw new InvalidArgumentError(
      'Give the http or https URL of the site, such as https://example.org/threads/.',
    );
  }
  return url.href;
}

export const siteOption = (): Option =>
  new Option('--site <url>', 'where the site is published').env('PTHREAD_SPEC_SITE').argParser(parseSite);

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('It must be a positive integer.');
  return Number(text);
}

export function naturalNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}
