// The columns of results/, and the commands that produce them.

/** The flags of `pthread-spec test`. */
export interface RecordedTarget {
  name: string;
  cc?: string;
  run?: string;
}

/** CI runs these again. */
export const LIBRARIES: RecordedTarget[] = [
  { name: 'glibc', cc: 'cc' },
  { name: 'musl', cc: 'musl-gcc -static' },
];

export const EMULATED: RecordedTarget[] = [
  { name: 'glibc-aarch64', cc: 'aarch64-linux-gnu-gcc', run: 'qemu-aarch64 -L /usr/aarch64-linux-gnu' },
  { name: 'winpthreads', cc: 'x86_64-w64-mingw32-gcc-posix -static', run: 'env WINEDEBUG=-all wine' },
];
