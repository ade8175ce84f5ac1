// A behavior's kind, sources and results in words. Pure, so that a browser can use it.
import type { Kind, Target } from '../../scenario/result.js';
import type { Behavior, ShownResult, Source } from '../model.js';
import { describeOptions } from '../posix-options.js';
import { MAIN_LIBRARIES, oneLine } from '../vocabulary.js';

export const KIND_MEANINGS: Record<Kind, string> = {
  required: 'POSIX requires it of every implementation that has the feature.',
  optional: 'An implementation may detect this error, and need not.',
  unspecified: 'POSIX allows several outcomes, so a portable program relies on none of them.',
  undefined: 'The program is wrong, and whatever a library does proves nothing.',
  extension: 'A named system offers it; POSIX does not.',
};

export const kindLabel = ({ kind, system }: Pick<Behavior, 'kind' | 'system'>): string =>
  system ? `${system.label} extension` : kind;

/** What the standard, or the vendor, demands. */
export function demand(b: Pick<Behavior, 'kind' | 'system' | 'options' | 'ourReading'>): string {
  return `${bare(b)}${b.ourReading ? ', on our reading' : ''}${b.options ? `, where ${describeOptions(b.options)}` : ''}`;
}

function bare({ kind, system }: Pick<Behavior, 'kind' | 'system'>): string {
  if (system?.vendor) return `${system.label} extension, documented by the vendor and not run on that system`;
  return {
    required: 'Required by POSIX',
    optional: 'Optional in POSIX ("may fail")',
    unspecified: 'Left to the implementation by POSIX',
    undefined: 'Undefined behavior',
    extension: `${system?.label} extension, not in POSIX`,
  }[kind];
}

export const describeSource = ({ title, section }: Source): string =>
  section ? `${title}, ${section}` : title;

export const describeTarget = ({ name, version, emulator }: Target): string =>
  oneLine(`${name.endsWith(version) ? name : `${name} ${version}`}${emulator ? ' (emulated)' : ''}`);

/** Such as `passes`, `fails (0)` or `observed EBUSY`. */
function describeResult(result: ShownResult | undefined): string {
  if (!result) return 'not run';
  if (result.outOfDate) return 'out of date';
  const observed = oneLine(result.observed);
  if (result.status === 'observed') return `observed ${observed}`;
  const words = { pass: 'passes', fail: 'fails', error: 'test error' };
  const word = result.status in words ? words[result.status as keyof typeof words] : result.status;
  return !observed || (result.status === 'pass' && observed === 'returns') ? word : `${word} (${observed})`;
}

/** What glibc and musl did. Empty for a vendor's extension, on which they have no bearing. */
export function evidence(behavior: Pick<Behavior, 'system' | 'results'>, targets: Target[]): string {
  if (behavior.system?.vendor) return '';
  const runs = MAIN_LIBRARIES.map((name) => {
    const target = targets.find((known) => known.name === name);
    return { who: target ? describeTarget(target) : name, did: describeResult(behavior.results[name]) };
  });
  return runs.every(({ did }) => did === runs[0]?.did)
    ? `${runs.map(({ who }) => who).join(' and ')}: ${runs[0]?.did.replace(/^(pass)es|^(fail)s/, '$1$2')}`
    : runs.map(({ who, did }) => `${who}: ${did}`).join('; ');
}

/** One line: what the standard demands, and what glibc and musl did. */
export function answer(behavior: Pick<Behavior, 'kind' | 'system' | 'results'>, targets: Target[]): string {
  return `${[demand(behavior), evidence(behavior, targets)].filter(Boolean).join('. ')}.`;
}
