// C strings, as UTF-8.

const encoder = new TextEncoder();
// Otherwise it would drop a leading U+FEFF.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** With its terminating null byte. */
export function encode(text: string): Uint8Array {
  return encoder.encode(`${text}\0`);
}

export function decode(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  // A copy, because browsers refuse to decode shared memory.
  return decoder.decode(bytes.slice(0, end < 0 ? undefined : end));
}

export function bytesOf(cells: Int32Array): Uint8Array {
  return new Uint8Array(cells.buffer, cells.byteOffset, cells.byteLength);
}
