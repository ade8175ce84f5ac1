import { declare } from './declare.js';

export const SCHEDULING = [
  declare(
    { header: 'pthread.h', option: 'TPS' },
    'int pthread_getschedparam(pthread_t thread, int *restrict policy, struct sched_param *restrict param)',
    'int pthread_setschedparam(pthread_t thread, int policy, const struct sched_param *param)',
    'int pthread_setschedprio(pthread_t thread, int prio)',
  ),
  declare(
    { header: 'sched.h', convention: 'number' },
    'int sched_get_priority_min(int policy)',
    'int sched_get_priority_max(int policy)',
  ),
  declare({ header: 'sched.h', convention: 'errno' }, 'int sched_yield(void)'),
  // Whether the system really schedules the caller so.
  declare({ convention: 'truth' }, 'int runs_under(int policy, int priority)'),
];
