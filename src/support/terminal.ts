const WIDEST = 100;

/** As man(1) decides it, but no wider than is easy to read. */
export function terminalWidth(): number {
  const { MANWIDTH, COLUMNS } = process.env;
  if (Number(MANWIDTH) >= 1) return Math.min(Math.floor(Number(MANWIDTH)), 10 * WIDEST);
  return Math.min(Math.floor(process.stdout.columns || Number(COLUMNS) || 80), WIDEST) - 2;
}

export const wantsStyles = (): boolean =>
  process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

/** False if there is no pager to show it. */
async function page(text: string): Promise<boolean> {
  const { spawnSync } = await import('node:child_process');
  const pager = process.env.MANPAGER ?? process.env.PAGER ?? 'less';
  if (!pager) return false;
  // Ctrl-C is for the pager, which must not be left behind holding the terminal.
  process.on('SIGINT', () => {});
  const { status } = spawnSync(pager, {
    shell: true,
    input: text,
    stdio: ['pipe', 'inherit', pager === 'less' ? 'ignore' : 'inherit'],
    env: { ...process.env, LESS: `-R ${process.env.LESS ?? '-FX'}` },
  });
  return status !== 126 && status !== 127;
}

/** Through the pager on a terminal, as man(1) shows a page. */
export async function showPaged(text: string): Promise<void> {
  if (!process.stdout.isTTY || !(await page(text))) process.stdout.write(text);
}
