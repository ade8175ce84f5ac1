import { process } from '../../../pthread/core/context.js';
import * as library from '../../../pthread/index.js';
import { setegid, seteuid } from '../../../pthread/internal.js';

export { umask } from '../../../pthread/internal.js';

const LEAST_SEM_NSEMS_MAX = 256;

/** Of the reference's semaphores, only named ones stand for descriptors. */
export function use_up_descriptors(): number {
  library.setLimits({ openSemaphores: 0 });
  return 0;
}

export function init_semaphores(count: number): number {
  library.setLimits({ semaphores: LEAST_SEM_NSEMS_MAX });
  for (let i = 0; i < count; i++) {
    if (library.sem_init(library.malloc(library.sizeof.sem_t), 0, 0) !== 0) return -1;
  }
  return 0;
}

export function cap_named_semaphores(most: number): void {
  library.setLimits({ semaphores: most });
}

export function next_descriptor(less: number): number {
  return process.semaphoreHandles.filter(Boolean).length - less;
}

export function lengthen_name(target: number, name: string, length: number, end: string): void {
  library.writeString(target, name.padEnd(length - end.length, 'n') + end);
}

/** The reference has no real IDs. */
export function act_as(user: number, group: number): void {
  seteuid(0);
  setegid(group);
  seteuid(user);
}
