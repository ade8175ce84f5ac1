/** On a terminal, one line that is rewritten. Elsewhere, a line for each tenth of a long job. */
export function progress(title: string, total: number): { advance(note?: string): void; finish(): void } {
  const { stderr } = process;
  const tenth = Math.max(20, Math.ceil(total / 10));
  let done = 0;
  return {
    advance(note = '') {
      const line = `${title}: ${++done}/${total} ${note}`.trimEnd();
      if (stderr.isTTY) stderr.write(`\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}`);
      else if (done % tenth === 0 || done === total) stderr.write(`${title}: ${done}/${total}\n`);
    },
    finish() {
      if (stderr.isTTY) stderr.write('\r\x1b[K');
    },
  };
}
