// Semaphores: names, handles, and the deadlock that the reference finds.
import { deepEqual, equal, notEqual } from 'node:assert/strict';
import * as c from '../../../lib/pthread/index.js';
import { setegid, seteuid, umask } from '../../../lib/pthread/internal.js';
import {
  blocked,
  create,
  failsWith,
  fetchOut,
  firstThreadOf,
  inChild,
  join,
  make,
  nothing,
  runScript,
  spawn,
  timespec,
  waitStatus,
} from './helpers.mjs';

export { nothing, runScript };
export const main = () => void cases[c.programData()]();

const refused = (sem, error) => deepEqual([sem, c.errno()], [c.SEM_FAILED, error]);
const valueIn = (sem) => fetchOut((value) => c.sem_getvalue(sem, value));

export const cases = {
  'a name is one component, with or without slashes before it'() {
    const sem = c.sem_open('//name', c.O_CREAT);
    deepEqual(
      ['name', '/name'].map((name) => c.sem_open(name, 0)),
      [sem, sem],
    );
    for (const name of ['', '/', '/a/b', 'a/', 'a\0b']) refused(c.sem_open(name, c.O_CREAT), c.EINVAL);
    notEqual(c.sem_open('x'.repeat(c.NAME_MAX), c.O_CREAT), c.SEM_FAILED);
    refused(c.sem_open('x'.repeat(c.NAME_MAX + 1), c.O_CREAT), c.ENAMETOOLONG);
  },

  'a slot is used again only when its name is gone and nobody has it open'() {
    const sem = c.sem_open('/a-long-name', c.O_CREAT, 0o600, 3);
    const child = inChild([c.pause]);
    c.sem_close(sem);
    c.sem_unlink('/a-long-name');
    notEqual(c.sem_open('/b', c.O_CREAT), sem);
    c.kill(child, c.SIGKILL);
    waitStatus(child);
    deepEqual([c.sem_open('/c', c.O_CREAT), c.sem_open('/c', 0), valueIn(sem)], [sem, sem, 0]);
  },

  'the table of names fills up'() {
    for (let count = 0; count < 256; count++) equal(c.sem_close(c.sem_open(`/${count}`, c.O_CREAT)), 0);
    refused(c.sem_open('/more', c.O_CREAT), c.ENFILE);
  },

  'only semaphores that exist count against the limit'() {
    c.setLimits({ semaphores: 1, openSemaphores: 1 });
    const sem = c.sem_open('/first', c.O_CREAT);
    equal(c.sem_open('/first', 0), sem);
    for (const handle of [sem, sem]) c.sem_close(handle);
    refused(c.sem_open('/second', c.O_CREAT), c.ENOSPC);
    c.sem_unlink('/first');
    notEqual(c.sem_open('/second', c.O_CREAT), c.SEM_FAILED);
  },

  'a named semaphore needs shared memory'() {
    for (let size = 2 ** 18; size >= 1; size /= 2) while (c.mallocShared(size) !== c.NULL);
    refused(c.sem_open('/name', c.O_CREAT), c.ENOSPC);
  },

  'a mode binds only a process without privilege, and needs both bits'() {
    for (const mode of [0o400, 0o200, 0o600]) c.sem_open(`/${mode}`, c.O_CREAT, mode);
    notEqual(c.sem_open(`/${0o400}`, 0), c.SEM_FAILED);
    c.setLimits({ privileged: false });
    for (const mode of [0o400, 0o200]) refused(c.sem_open(`/${mode}`, 0), c.EACCES);
    notEqual(c.sem_open(`/${0o600}`, 0), c.SEM_FAILED);
    equal(c.sem_init(make('sem_t'), 0, 0), 0);
  },

  'umask() gives the mask before, and only privilege changes IDs'() {
    deepEqual([umask(0o7022), umask(0)], [0, 0o022]);
    deepEqual([seteuid(7), setegid(8)], [0, 0]);
    c.setLimits({ privileged: false });
    deepEqual([seteuid(7), setegid(8)], [0, 0]);
    failsWith(seteuid(0), c.EPERM);
    failsWith(setegid(0), c.EPERM);
  },

  "closing is no misuse while only another process's thread waits"() {
    const sem = c.sem_open('/name', c.O_CREAT);
    blocked(firstThreadOf(inChild([c.sem_wait, sem])));
    deepEqual([valueIn(sem), c.sem_close(sem)], [0, 0]);
  },

  'a wait is a deadlock only if nothing could post'() {
    const sem = create('sem_t', 0, 0);
    c.sigaction(c.SIGUSR2, { sa_handler: c.SIG_IGN });
    failsWith(c.sem_wait(sem), c.EDEADLK);
    failsWith(c.sem_timedwait(sem, timespec(0)), c.ETIMEDOUT);
    c.sigaction(c.SIGUSR1, { sa_handler: nothing });
    blocked(firstThreadOf(inChild([c.sem_wait, sem])));
    failsWith(c.sem_init(make('sem_t'), 0, -1), c.EINVAL);
  },

  'a post after every waiter has given up is kept'() {
    const sem = create('sem_t', 0, 0);
    failsWith(c.sem_timedwait(sem, timespec(0)), c.ETIMEDOUT);
    deepEqual([valueIn(sem), c.sem_post(sem), valueIn(sem)], [0, 0, 1]);
  },

  'a process-shared semaphore needs privilege'() {
    c.setLimits({ privileged: false });
    failsWith(c.sem_init(make('sem_t'), 1, 0), c.EPERM);
  },

  'another thread finds the same limits and modes'() {
    c.sem_open('/read-only', c.O_CREAT, 0o400);
    c.sem_close(c.sem_open('/closed', c.O_CREAT));
    c.setLimits({ semaphores: 2, openSemaphores: 1, privileged: false });
    equal(join(spawn(meetLimits)), 0);
  },
};

export function meetLimits() {
  refused(c.sem_open('/read-only', 0), c.EACCES);
  refused(c.sem_open('/closed', 0), c.EMFILE);
  c.setLimits({ openSemaphores: 2 });
  notEqual(c.sem_open('/closed', 0), c.SEM_FAILED);
  c.setLimits({ openSemaphores: 3 });
  refused(c.sem_open('/third', c.O_CREAT), c.ENOSPC);
}
