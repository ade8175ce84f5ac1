import * as library from '../../../pthread/index.js';
import { currentStage } from '../stage.js';
import { EXITED } from '../words.js';

const BILLION = 1_000_000_000;

export function add(counter: number, amount: number): void {
  library.fetchAdd(counter, amount);
}

export function slow_increment(counter: number): void {
  const before = library.load(counter);
  library.sched_yield();
  library.store(counter, before + 1);
}

export function wait_for(counter: number, least: number): void {
  currentStage().waitUntil(() => library.load(counter) >= least);
}

export function drop_privilege(): void {
  library.setLimits({ privileged: false });
}

export function handle_signal(
  signal: number,
  handler: library.SignalAction['sa_handler'],
  flags: number,
): number {
  return library.sigaction(signal, { sa_handler: handler, sa_flags: flags });
}

function writeNanoseconds(address: number, seconds: number, nanoseconds: number): number {
  const carried = Math.floor(nanoseconds / BILLION);
  const time = { tv_sec: seconds + carried, tv_nsec: nanoseconds - carried * BILLION };
  return library.writeTimespec(address, time.tv_sec < 0 ? { tv_sec: 0, tv_nsec: 0 } : time);
}

export function sleep_ms(milliseconds: number): void {
  library.nanosleep(writeNanoseconds(currentStage().scratch, 0, milliseconds * 1e6));
}

export function set_deadline(deadline: number, clock: number, milliseconds: number): void {
  library.clock_gettime(clock, deadline);
  const { tv_sec, tv_nsec } = library.readTimespec(deadline);
  writeNanoseconds(deadline, tv_sec, tv_nsec + milliseconds * 1e6);
}

export function set_seconds(deadline: number, seconds: number): void {
  library.writeTimespec(deadline, { ...library.readTimespec(deadline), tv_sec: seconds });
}

export function set_seconds_later(deadline: number, seconds: number): void {
  set_seconds(deadline, library.readTimespec(deadline).tv_sec + seconds);
}

/** 2 ** 63 - 1024 is the last number below 2 ** 63. */
export function set_extreme_seconds(deadline: number, sign: number): void {
  set_seconds(deadline, sign > 0 ? 2 ** 63 - 1024 : -(2 ** 63));
}

export function set_nanoseconds(deadline: number, nanoseconds: number): void {
  library.writeTimespec(deadline, { ...library.readTimespec(deadline), tv_nsec: nanoseconds });
}

export function has_passed(deadline: number, clock: number): boolean {
  const { scratch } = currentStage();
  library.clock_gettime(clock, scratch);
  const [now, due] = [library.readTimespec(scratch), library.readTimespec(deadline)];
  return (now.tv_sec - due.tv_sec || now.tv_nsec - due.tv_nsec) >= 0;
}

export function wait_status(pid: number): number {
  const { scratch } = currentStage();
  while (library.waitpid(pid, scratch, 0) !== pid) if (library.errno() !== library.EINTR) return -1;
  const status = library.load(scratch);
  return library.WIFEXITED(status) ? EXITED + library.WEXITSTATUS(status) : library.WTERMSIG(status);
}

export function strcmp(first: string, second: string): boolean {
  return first !== second;
}

/** Whole cells only. */
export function memcmp(first: number, second: number, size: number): boolean {
  for (let at = 0; at < size; at += 4)
    if (library.load(first + at) !== library.load(second + at)) return true;
  return false;
}
