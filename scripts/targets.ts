// The columns of results/, and the commands that produce them.

export interface RecordedTarget {
  /** Of its file in results/. */
  name: string;
  /** With the version that it must turn out to be, if it is one of several in a column. */
  versionOf?: { column: string; version: string };
  /** It runs in Debian 13, with these packages. */
  debian?: string[];
  /** The flags of `pthread-spec test`. */
  cc?: string;
  run?: string;
}

/** CI runs these again. */
export const LIBRARIES: RecordedTarget[] = [
  { name: 'glibc', cc: 'cc' },
  { name: 'musl', cc: 'musl-gcc -static' },
];

export const NEWER_LIBRARIES: RecordedTarget[] = [
  {
    name: 'glibc-2.41',
    versionOf: { column: 'glibc', version: '2.41' },
    debian: ['gcc', 'libc6-dev'],
    cc: 'cc',
  },
  {
    name: 'musl-1.2.5',
    versionOf: { column: 'musl', version: '1.2.5' },
    debian: ['gcc', 'musl-tools'],
    cc: 'musl-gcc -static',
  },
];

export const EMULATED: RecordedTarget[] = [
  { name: 'emscripten', debian: ['emscripten'], cc: 'emcc', run: 'node' },
  { name: 'glibc-aarch64', cc: 'aarch64-linux-gnu-gcc', run: 'qemu-aarch64 -L /usr/aarch64-linux-gnu' },
  { name: 'winpthreads', cc: 'x86_64-w64-mingw32-gcc-posix -static', run: 'env WINEDEBUG=-all wine' },
];
