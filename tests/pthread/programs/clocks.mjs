// Clocks and sleeping. Only lower bounds are put on time, so that load cannot fail them.
import { deepEqual, equal, ok } from 'node:assert/strict';
import { process } from '../../../lib/pthread/core/context.js';
import * as c from '../../../lib/pthread/index.js';
import {
  blocked,
  ended,
  failsWith,
  fetchOut,
  inThread,
  join,
  make,
  nothing,
  runScript,
  spawn,
  timespec,
} from './helpers.mjs';

export { nothing, runScript };
export const main = () => void cases[c.programData()]();

function milliseconds(clock) {
  const time = make('struct timespec');
  equal(c.clock_gettime(clock, time), 0);
  const { tv_sec, tv_nsec } = c.readTimespec(time);
  ok(tv_nsec >= 0 && tv_nsec < 1e9);
  return tv_sec * 1e3 + tv_nsec / 1e6;
}

function burn(span) {
  for (const end = performance.now() + span; performance.now() < end; );
}

export const burnAndExit = (span) => burn(span);
export function burnAndPause(span) {
  burn(span);
  c.pause();
}

const cpuClockOf = (thread) => fetchOut((clock) => c.pthread_getcpuclockid(thread, clock));
/** Far above the rounding of a clock, and far below what these cases measure. */
const SLACK = 0.01;

export const cases = {
  'the real-time clock is the date, and the monotonic one keeps its pace'() {
    const [before, time, after] = [Date.now(), milliseconds(c.CLOCK_REALTIME), Date.now()];
    ok(before <= time + SLACK && time <= after + SLACK);
    const outer = performance.now();
    const inner = milliseconds(c.CLOCK_MONOTONIC);
    burn(5);
    const passed = milliseconds(c.CLOCK_MONOTONIC) - inner;
    ok(passed >= 5 - SLACK && passed <= performance.now() - outer + SLACK);
    ok(Math.abs(inner - time) > 1e9);
    failsWith(c.clock_gettime(99, make('struct timespec')), c.EINVAL);
  },

  'a sleep is never short, and takes no CPU time'() {
    const [began, cpu] = [performance.now(), milliseconds(c.CLOCK_THREAD_CPUTIME_ID)];
    const left = timespec(9, 9);
    equal(c.nanosleep(timespec(0, 20e6), left), 0);
    const used = milliseconds(c.CLOCK_THREAD_CPUTIME_ID) - cpu;
    const passed = performance.now() - began;
    ok(passed >= 20 && used >= 0 && used < passed);
    deepEqual(c.readTimespec(left), { tv_sec: 9, tv_nsec: 9 });
  },

  'nanosleep() refuses what is not a length of time'() {
    for (const span of [timespec(-1), timespec(0, -1), timespec(0, 1e9)])
      failsWith(c.nanosleep(span), c.EINVAL);
    equal(c.nanosleep(timespec(0)), 0);
  },

  'a handler ends a sleep, which tells what is left'() {
    c.sigaction(c.SIGUSR1, { sa_handler: nothing, sa_flags: c.SA_RESTART });
    const left = timespec(0);
    const began = performance.now();
    const sleepers = [
      inThread([c.nanosleep, timespec(1000, 999_999_999), left]),
      inThread([c.nanosleep, timespec(1000)]),
      inThread([c.pause]),
    ];
    for (const sleeper of sleepers) c.pthread_kill(blocked(sleeper), c.SIGUSR1);
    deepEqual(sleepers.map(join), Array(3).fill(-c.EINTR));
    const { tv_sec, tv_nsec } = c.readTimespec(left);
    const slept = 1_001_000 - (tv_sec * 1e3 + tv_nsec / 1e6);
    ok(slept > 0 && slept <= performance.now() - began);
  },

  "a thread's CPU clock stops while it is blocked and when it ends"() {
    const began = performance.now();
    for (const thread of [blocked(spawn(burnAndPause, 5)), ended(spawn(burnAndExit, 5))]) {
      const used = milliseconds(cpuClockOf(thread));
      burn(2);
      equal(milliseconds(cpuClockOf(thread)), used);
      ok(used >= 5 - SLACK && used <= performance.now() - began);
    }
  },

  "the process's CPU clock is the sum of its threads', ended ones too"() {
    const threads = [blocked(spawn(burnAndPause, 5)), ended(spawn(burnAndExit, 5))];
    const others = threads
      .map((thread) => milliseconds(cpuClockOf(thread)))
      .reduce((sum, each) => sum + each);
    const [before, all, after] = [
      c.CLOCK_THREAD_CPUTIME_ID,
      c.CLOCK_PROCESS_CPUTIME_ID,
      c.CLOCK_THREAD_CPUTIME_ID,
    ].map(milliseconds);
    ok(others + before <= all + SLACK && all <= others + after + SLACK);
  },

  'a thread that ends leaves its process just the time that its own clock shows'() {
    const used = milliseconds(cpuClockOf(ended(spawn(nothing))));
    // The clock is cut to whole nanoseconds.
    ok(Math.abs(process.endedThreadsTime - used) < 2e-6);
  },
};
