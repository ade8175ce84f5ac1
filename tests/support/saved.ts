// The ways in which people save a text file.
export const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

export const SAVED = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'trailing spaces': (text) => text.replaceAll('\n', '  \t\n'),
  'leading blank lines': (text) => `\n \n${text}`,
  'no final newline': (text) => text.trimEnd(),
};
