// HTML in which a string is always text. Pure, so that a browser can use it.

export class Markup {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

type Content = Markup | string | number | false | undefined | Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? '');

function render(content: Content): string {
  if (content instanceof Markup) return content.toString();
  if (Array.isArray(content)) return content.map(render).join('');
  return content === false || content === undefined ? '' : escapeHtml(String(content));
}

const compacted = new WeakMap<TemplateStringsArray, string[]>();

/** Escapes all that is put in, except other markup. The template's own line breaks and indents are dropped. */
export function html(template: TemplateStringsArray, ...contents: Content[]): Markup {
  const parts = compacted.get(template) ?? template.map((part) => part.replace(/\n\s*/g, ''));
  compacted.set(template, parts);
  return new Markup(parts.map((part, index) => part + render(contents[index])).join(''));
}

/** Lets a long C name wrap after its underscores, and a call after its parenthesis. */
export const breakable = (text: string): Markup =>
  new Markup(escapeHtml(text).replace(/(?<=\w{7}_)(?=\w{4})|(?<=\w\()(?!\d?\))/g, '<wbr>'));
