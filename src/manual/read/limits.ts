/** Far above real use. docs/pages.md states them. */
export const LIMITS = {
  pageMiB: 1,
  resultFileMiB: 32,
  /** Of lists, quotations, brackets and emphasis in a page, and of values in YAML and JSON. */
  nesting: 32,
  /** Characters with no blank line among them. The Markdown parser is quadratic in some of them. */
  paragraph: 20_000,
} as const;
