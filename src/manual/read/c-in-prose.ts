// C outside backticks, which Markdown can take for emphasis and lose characters from.

/** Between double underscores, these are a compiler's words. */
const RESERVED =
  /^(?:func|attribute|asm|volatile|inline|restrict|typeof|extension|const|signed|alignof|linux|unix|arm)$/;

export interface Emphasis {
  /** One or two asterisks or underscores. */
  marker: string;
  inside: string;
  /** The two characters on either side of the markers. */
  before: string;
  after: string;
}

function underscoresAreC({ marker, inside, before, after }: Emphasis): boolean {
  const followsWildcard = /(?<!\*)\*$/.test(before);
  if (marker === '_') return followsWildcard || /^[A-Z][A-Z\d]*_/.test(inside);
  const isPlainWord = /^[A-Za-z][a-z]*$/.test(inside) && !RESERVED.test(inside) && !after.startsWith('(');
  return /^\w+$/.test(inside) && !isPlainWord;
}

function asterisksAreC({ marker, inside, before, after }: Emphasis): boolean {
  const [joinsLeft, joinsRight] = [/[\w)\]]$/.test(before), /^[\w(]/.test(after)];
  const isComment = before.endsWith('/') && after.startsWith('/');
  if (isComment || (joinsLeft && joinsRight)) return true;
  if (/^[\p{L}\p{N}]+$/u.test(inside)) return /^\d/.test(after);
  const endsAsC =
    /\($|\((?:const )?(?:void|char|int|\w+_t)$/.test(inside) || (marker === '*' && inside.endsWith('_'));
  return joinsLeft || (joinsRight && /[\s=+]/.test(inside)) || endsAsC;
}

/** True for such as `a*b*c`, `(char*)p, (int*)q`, `pthread_*_init or pthread_*_destroy` and `__GLIBC__`. */
export const isC = (emphasis: Emphasis): boolean =>
  emphasis.marker.startsWith('_') ? underscoresAreC(emphasis) : asterisksAreC(emphasis);
