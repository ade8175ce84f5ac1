// The signal calls that support the threads functions.
import { deepEqual, equal, ok } from 'node:assert/strict';
import * as c from '../../../lib/pthread/index.js';
import {
  blocked,
  ended,
  failsWith,
  fetchOut,
  inChild,
  inThread,
  join,
  make,
  newSemaphore,
  nothing,
  pack,
  runScript,
  signalSet,
  spawn,
  waitStatus,
} from './helpers.mjs';

export { nothing, runScript };
export const main = () => void cases[c.programData()]();

const mask = () => fetchOut((old) => c.pthread_sigmask(c.SIG_BLOCK, c.NULL, old));
const pending = () => fetchOut(c.sigpending);
const bits = (...signals) => c.load(signalSet(...signals));
const block = (...signals) => c.pthread_sigmask(c.SIG_BLOCK, signalSet(...signals));

/** Of this worker: each case that reads it runs its handlers in its own thread. */
let handled = [];

export function note(signal) {
  handled.push([signal, mask()]);
}

export const callUnsafe = () => c.malloc(4);
export const exitWithSeven = () => c._exit(7);

function noting(...signals) {
  handled = [];
  for (const signal of signals) equal(c.sigaction(signal, { sa_handler: note }), 0);
}

export const cases = {
  'sets hold signals 1 to 31'() {
    const set = make('sigset_t');
    equal(c.sigfillset(set), 0);
    equal(c.sigdelset(set, c.SIGUSR1), 0);
    deepEqual(
      [1, c.SIGUSR1, 31].map((signal) => c.sigismember(set, signal)),
      [1, 0, 1],
    );
    for (const call of [c.sigaddset, c.sigdelset, c.sigismember])
      for (const signal of [0, c.NSIG, -1]) failsWith(call(set, signal), c.EINVAL);
    deepEqual([c.sigemptyset(set), c.sigismember(set, 1)], [0, 0]);
  },

  'sigaction() gives back the action before'() {
    const action = { sa_handler: note, sa_mask: bits(c.SIGUSR2), sa_flags: c.SA_RESTART };
    const old = {};
    c.sigaction(c.SIGUSR1, action, old);
    deepEqual(old, { sa_handler: c.SIG_DFL, sa_mask: 0, sa_flags: 0 });
    c.sigaction(c.SIGUSR1, null, old);
    deepEqual(old, action);
    // One object as both arguments.
    const both = { sa_handler: c.SIG_IGN };
    c.sigaction(c.SIGUSR1, both, both);
    c.sigaction(c.SIGUSR1, null, old);
    deepEqual([both, old.sa_handler], [action, c.SIG_IGN]);
    for (const signal of [0, c.SIGKILL, c.SIGSTOP]) failsWith(c.sigaction(signal, action), c.EINVAL);
    equal(c.sigaction(c.SIGKILL, null, old), 0);
  },

  'a handler runs with its own signal and its mask blocked, lowest signal first'() {
    noting(c.SIGUSR2);
    c.sigaction(c.SIGUSR1, { sa_handler: note, sa_mask: bits(c.SIGUSR2, c.SIGTERM) });
    block(c.SIGUSR1, c.SIGUSR2);
    c.raise(c.SIGUSR2);
    c.raise(c.SIGUSR1);
    c.pthread_sigmask(c.SIG_SETMASK, signalSet());
    deepEqual(handled, [
      [c.SIGUSR1, bits(c.SIGUSR1, c.SIGUSR2, c.SIGTERM)],
      [c.SIGUSR2, bits(c.SIGUSR2)],
    ]);
    equal(mask(), 0);
  },

  'a signal to its own process is handled by the sender before kill() returns'() {
    noting(c.SIGUSR1);
    equal(c.kill(c.getpid(), c.SIGUSR1), 0);
    equal(handled.length, 1);
  },

  'ignoring a signal discards it where it is pending, and no other'() {
    block(c.SIGUSR1, c.SIGUSR2, c.SIGURG);
    for (const signal of [c.SIGUSR1, c.SIGUSR2, c.SIGURG]) c.raise(signal);
    c.kill(c.getpid(), c.SIGUSR1);
    c.sigaction(c.SIGUSR2, { sa_handler: note });
    c.sigaction(c.SIGUSR1, { sa_handler: c.SIG_IGN });
    c.sigaction(c.SIGURG, { sa_handler: c.SIG_DFL });
    equal(pending(), bits(c.SIGUSR2));
  },

  'harmless and ignored signals leave nothing behind'() {
    c.sigaction(c.SIGUSR1, { sa_handler: c.SIG_IGN });
    const signals = [c.SIGCHLD, c.SIGURG, c.SIGWINCH, c.SIGCONT, c.SIGSTOP, c.SIGUSR1];
    for (const signal of [...signals, 0]) equal(c.raise(signal), 0);
    block(...signals);
    equal(pending(), 0);
  },

  'kill() checks its process and its signal'() {
    const child = inChild([c.pause]);
    equal(c.kill(child, 0), 0);
    failsWith(c.kill(child, c.NSIG), c.EINVAL);
    failsWith(c.raise(c.NSIG), c.EINVAL);
    failsWith(c.kill(child + 1, 0), c.ESRCH);
    equal(c.kill(child, c.SIGTERM), 0);
    equal(waitStatus(child), c.SIGTERM);
    failsWith(c.kill(child, 0), c.ESRCH);
  },

  'sigwait() takes only its own signals, and only those that could go to its thread'() {
    block(c.SIGUSR1, c.SIGUSR2);
    const [first, second] = [make('int'), make('int')];
    const waiters = [
      [c.SIGUSR1, first],
      [c.SIGUSR2, second],
    ].map(([signal, out]) => blocked(inThread([c.sigwait, signalSet(signal, c.SIGKILL), out])));
    c.raise(c.SIGUSR1);
    c.kill(c.getpid(), c.SIGUSR2);
    deepEqual([join(waiters[1]), c.load(second), pending()], [0, c.SIGUSR2, bits(c.SIGUSR1)]);
    equal(
      fetchOut((out) => c.sigwait(signalSet(c.SIGUSR1), out)),
      c.SIGUSR1,
    );
    equal(pending(), 0);
    equal(c.sigwait(pack(-1), first), c.EINVAL);
  },

  'a signal for a thread that has ended goes nowhere'() {
    equal(c.pthread_kill(ended(spawn(nothing)), c.SIGTERM), 0);
  },

  'a handler may call anything if it interrupted a safe wait'() {
    c.sigaction(c.SIGUSR1, { sa_handler: callUnsafe });
    const child = inChild([c.pause]);
    const waiters = [inThread([c.pause]), inThread([c.waitpid, child])];
    for (const waiter of waiters) c.pthread_kill(blocked(waiter), c.SIGUSR1);
    deepEqual(waiters.map(join), [-c.EINTR, -c.EINTR]);
  },

  'after a handler that interrupted an unsafe wait, the thread may call anything again'() {
    c.sigaction(c.SIGUSR1, { sa_handler: nothing });
    const sem = newSemaphore();
    const waiter = blocked(inThread([c.sem_wait, sem], [c.malloc, 4]));
    c.pthread_kill(waiter, c.SIGUSR1);
    ok(join(waiter) > 0);
  },

  'abort() runs a handler even if the signal is blocked, and ends the process even if it is ignored'() {
    block(c.SIGABRT);
    const statusWith = (sa_handler) => {
      c.sigaction(c.SIGABRT, { sa_handler });
      return waitStatus(inChild([c.abort]));
    };
    deepEqual([exitWithSeven, nothing, c.SIG_IGN].map(statusWith), [7 << 8, c.SIGABRT, c.SIGABRT]);
  },
};
