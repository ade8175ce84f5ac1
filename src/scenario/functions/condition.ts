import { declare } from './declare.js';

export const CONDITION = [
  declare(
    { header: 'pthread.h' },
    'int pthread_cond_broadcast(pthread_cond_t *cond)',
    'int pthread_cond_clockwait(pthread_cond_t *restrict cond, pthread_mutex_t *restrict mutex, clockid_t clock_id, const struct timespec *restrict abstime)',
    'int pthread_cond_destroy(pthread_cond_t *cond)',
    'int pthread_cond_init(pthread_cond_t *restrict cond, const pthread_condattr_t *restrict attr)',
    'int pthread_cond_signal(pthread_cond_t *cond)',
    'int pthread_cond_timedwait(pthread_cond_t *restrict cond, pthread_mutex_t *restrict mutex, const struct timespec *restrict abstime)',
    'int pthread_cond_wait(pthread_cond_t *restrict cond, pthread_mutex_t *restrict mutex)',
    'int pthread_condattr_destroy(pthread_condattr_t *attr)',
    'int pthread_condattr_getclock(const pthread_condattr_t *restrict attr, clockid_t *restrict clock_id)',
    'int pthread_condattr_init(pthread_condattr_t *attr)',
    'int pthread_condattr_setclock(pthread_condattr_t *attr, clockid_t clock_id)',
  ),
  declare(
    { header: 'pthread.h', option: 'TSH' },
    'int pthread_condattr_getpshared(const pthread_condattr_t *restrict attr, int *restrict pshared)',
    'int pthread_condattr_setpshared(pthread_condattr_t *attr, int pshared)',
  ),
  // Lowers the limit on the robust mutexes that a thread holds, where it can be lowered.
  declare({}, 'void cap_robust_mutexes(int most)'),
  // Maps one page of a file at two addresses.
  declare({ convention: 'errno', processes: true }, 'int map_page_twice(void **first, void **second)'),
];
