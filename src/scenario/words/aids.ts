// What each aid does or finds, for a reader who knows nothing of the harness.
import type { Meaning } from '../types.js';

export const AID_MEANINGS: Record<string, Meaning> = {
  act_as: 'seteuid()',
  cancel_c11_thread: 'pthread_cancel() on a thread from thrd_create()',
  count_changed_bytes: 'the number of bytes of the mutex that changed',
  entry_of: 'the address of an array element',
  exit_with_local: 'pthread_exit()',
  fork_by_syscall: 'the raw fork system call',
  guard_within: 'the size of the inaccessible area below the stack',
  handle_signal: 'sigaction()',
  has_altstack: {
    0: 'the thread has no alternate signal stack',
    nonzero: 'the thread has an alternate signal stack',
  },
  has_own_locale: { 0: 'the thread uses the global locale', nonzero: 'the thread has a locale of its own' },
  has_passed: { 0: 'the wait ends before its deadline', nonzero: 'it lasts until the deadline' },
  init_semaphores: 'sem_init()',
  lengthen_name: 'building a long name',
  lock_new_robust_mutexes: 'pthread_mutex_lock() on more and more robust mutexes',
  lock_repeatedly: 'pthread_mutex_lock(), called over and over by the owner,',
  longjmp_out_of_once: 'a longjmp() out of the init routine of pthread_once()',
  longjmp_past_pop: 'a longjmp() past pthread_cleanup_pop()',
  map_mutex_twice: 'mmap()',
  map_page: 'mmap()',
  map_page_twice: 'mmap()',
  memory_above: 'the growth of the process, in KiB,',
  new_stack: 'allocating a stack',
  new_table: 'calloc()',
  next_descriptor: 'the number of file descriptors left open',
  occupy: 'the number of other threads in the critical section',
  once_on_stack: 'pthread_once() with a local variable as its control',
  points_to: {
    0: 'the value behind the pointer has changed',
    nonzero: 'the value behind the pointer is intact',
  },
  read_clock_ms: 'the time on the clock',
  register_fork_handlers: 'pthread_atfork()',
  rounds_upward: {
    0: 'the thread has the default rounding mode',
    nonzero: 'the thread has the rounding mode that fesetround() chose',
  },
  run_popen: 'popen()',
  run_posix_spawn: 'posix_spawn()',
  run_system: 'system()',
  run_vfork: 'vfork()',
  running_priority: 'the priority at which the thread runs',
  runs_on: {
    0: 'the thread does not run on the stack that was given',
    nonzero: 'the thread runs on the stack that was given',
  },
  sleep_ms: 'nanosleep()',
  start_c11_thread: 'thrd_create()',
  use_stack: "use of the thread's stack",
  use_up_descriptors: 'setrlimit()',
  wait_for: 'a wait outside the library',
  wait_status: 'the child process',
};

/** The numbers that these give make sense only beside others in the scenario. */
export const RELATIVE_AIDS = ['guard_within', 'read_clock_ms', 'running_priority'];
