// Threads that print, and the supervisor for them: node output.mjs NAME.
import { isMainThread } from 'node:worker_threads';
import * as c from '../../../lib/pthread/index.js';
import { join, newMutex, pack, spawn, unpack } from './helpers.mjs';

/** Ways to print a line, taken in turn. */
const WAYS = [
  console.log,
  (line) => process.stdout.write(`${line}\n`),
  (line) => process.stdout.write(Buffer.from(`${line}\n`)),
];

export function printFive() {
  for (let line = 0; line < 5; line++) {
    WAYS[line % WAYS.length](`é ${line}`);
    console.error(`error ${line}`);
  }
}

export const returns = () => join(spawn(printFive));

export function deadlocks() {
  printFive();
  c.pause();
}

export function loops() {
  printFive();
  c.programData().fill(1);
  // A thread that ends makes the supervisor look.
  spawn(idle);
  for (;;);
}

export function idle() {}

export function aborts() {
  printFive();
  c.abort();
}

export function countInTurn(block) {
  const [mutex] = unpack(block, 1);
  for (let round = 0; round < 500; round++) {
    c.pthread_mutex_lock(mutex);
    console.log(String(c.fetchAdd(block + 4, 1)));
    c.pthread_mutex_unlock(mutex);
  }
}

export function takesTurns() {
  const block = pack(newMutex(), 0);
  for (const thread of [1, 2].map(() => spawn(countInTurn, block))) join(thread);
}

/** Far more than a pipe or a socket holds. */
const LONG = 2 ** 20;

export function printLong(digit) {
  console.error('writing');
  console.log(String(digit).repeat(LONG));
}

export function floods() {
  for (const thread of [1, 2].map((digit) => spawn(printLong, digit))) join(thread);
}

export function floodsBehindSupervisor() {
  floods();
}

export function outlivesWriter() {
  spawn(printLong, 1);
  c.pause();
}

export function printsLast() {
  console.error('writing');
  console.log('\nlast');
}

async function supervise(main) {
  const runtime = c.createRuntime();
  const flag = new Int32Array(new SharedArrayBuffer(4));
  if (main === 'floodsBehindSupervisor') console.log('0'.repeat(LONG));
  const program = runtime.start(import.meta.url, { main, data: flag });
  if (main === 'outlivesWriter') {
    await new Promise((resolve) => process.stdin.once('data', resolve));
    await program.kill();
    await runtime.start(import.meta.url, { main: 'printsLast' }).exited;
  }
  await program.until((snapshot) => flag[0] === 1 || c.isQuiescent(snapshot));
  if (main !== 'deadlocks') await program.kill();
  // At once, so that nothing that is still on its way can arrive.
  process.exit();
}

if (isMainThread) await supervise(process.argv[2]);
