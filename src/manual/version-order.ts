const NUMBERED = /^v?(\d+(?:\.\d+)*)((?:[-+~_ .]|(?=alpha|beta|pre|rc)).*)?$/i;
const PRERELEASE = /^~|^[-_ .]?(alpha|beta|pre|rc)/i;

/** Neither `unknown` nor the hash of a commit has a place in a history. */
export const isNumbered = (version: string): boolean => NUMBERED.test(version);

/** Negative if `a` is older: 2.9, 2.36, 2.41-rc1, 2.41, 2.41-12. */
export function compareVersions(a: string, b: string): number {
  const [[, numberA = '', restA = ''], [, numberB = '', restB = '']] = [
    NUMBERED.exec(a) ?? [],
    NUMBERED.exec(b) ?? [],
  ];
  const compare = (one: string, other: string): number => one.localeCompare(other, 'en', { numeric: true });
  return (
    compare(numberA, numberB) ||
    Number(PRERELEASE.test(restB)) - Number(PRERELEASE.test(restA)) ||
    compare(restA, restB)
  );
}
