import { declare } from './declare.js';

export const SIGNAL = [
  declare(
    { header: 'signal.h' },
    'int pthread_kill(pthread_t thread, int sig)',
    'int pthread_sigmask(int how, const sigset_t *restrict set, sigset_t *restrict oset)',
    'int sigwait(const sigset_t *restrict set, int *restrict sig)',
  ),
  declare(
    { header: 'signal.h', convention: 'errno' },
    'int sigemptyset(sigset_t *set)',
    'int sigfillset(sigset_t *set)',
    'int sigaddset(sigset_t *set, int signo)',
    'int sigdelset(sigset_t *set, int signo)',
    'int sigpending(sigset_t *set)',
    'int raise(int sig)',
  ),
  declare({ header: 'signal.h', convention: 'errno', processes: true }, 'int kill(pid_t pid, int sig)'),
  declare({ header: 'signal.h', convention: 'number' }, 'int sigismember(const sigset_t *set, int signo)'),
  // sigwaitinfo(), for a caller that knows which signal it will be.
  declare({ convention: 'errno' }, 'int accept_signal(const sigset_t *set)'),
  declare({ header: 'unistd.h', convention: 'errno' }, 'int pause(void)'),
];
