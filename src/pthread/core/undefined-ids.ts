import { wrongType } from './refusals.js';

/** Every undefined use that the reference detects, under the id of the behavior that describes it. */
export const UNDEFINED_USES = {
  // Threads
  'join-detached': 'a detached thread is joined',
  'join-twice': 'a thread is joined after its lifetime has ended',
  'join-self': 'a thread joins itself',
  'join-concurrent': 'two threads join the same thread at once',
  'detach-twice': 'a detached thread is detached',
  'detach-after-join': 'a thread is detached after it was joined, or while it is being joined',
  'thread-id-after-lifetime': 'a thread ID is used outside the lifetime of its thread',
  'equal-invalid-id': 'pthread_equal() is given something other than a thread ID or PTHREAD_NULL',
  'exit-during-exit': 'pthread_exit() is called by a cleanup handler or destructor of an exiting thread',
  'attr-stack-in-use': 'a thread is created on a stack that another thread is using',
  'attr-use-uninitialized': 'a thread attributes object is used before it is initialized',
  'attr-use-destroyed': 'a thread attributes object is used after it was destroyed',
  'attr-init-twice': 'a thread attributes object is initialized while it is initialized',

  // Mutexes
  'mutex-use-uninitialized': 'a mutex is used before it is initialized',
  'mutex-use-destroyed': 'a mutex is used after it was destroyed',
  'mutex-init-twice': 'a mutex is initialized while it is initialized',
  'mutex-use-copy': 'a copy of a mutex is used',
  'mutex-use-other-process': 'a mutex that is process-private is used by another process',
  'mutex-destroy-locked': 'a locked mutex is destroyed',
  'mutex-destroy-waiters': 'a mutex is destroyed while a thread is trying to lock it',
  'mutex-destroy-in-cond-wait': 'a mutex is destroyed while a condition wait is using it',
  'mutex-relock-default': 'the owner of a default mutex locks it again',
  'mutex-unlock-not-owner': 'a default or normal mutex is unlocked by a thread that does not hold it',
  'mutex-unlock-unlocked': 'a default or normal mutex is unlocked while it is not locked',
  'mutexattr-use-uninitialized': 'a mutex attributes object is used before it is initialized',
  'mutexattr-use-destroyed': 'a mutex attributes object is used after it was destroyed',
  'mutexattr-init-twice': 'a mutex attributes object is initialized while it is initialized',

  // Spin locks
  'spin-use-uninitialized': 'a spin lock is used before it is initialized',
  'spin-use-destroyed': 'a spin lock is used after it was destroyed',
  'spin-init-twice': 'a spin lock is initialized while it is initialized',
  'spin-use-copy': 'a copy of a spin lock is used',
  'spin-use-other-process': 'a spin lock that is process-private is used by another process',
  'spin-destroy-locked': 'a held spin lock is destroyed',
  'spin-relock': 'the holder of a spin lock locks it again',
  'spin-unlock-not-owner': 'a spin lock is unlocked by a thread that does not hold it',
  'spin-unlock-unlocked': 'a spin lock is unlocked while it is not locked',

  // Condition variables
  'cond-use-uninitialized': 'a condition variable is used before it is initialized',
  'cond-use-destroyed': 'a condition variable is used after it was destroyed',
  'cond-init-twice': 'a condition variable is initialized while it is initialized',
  'cond-use-copy': 'a copy of a condition variable is used',
  'cond-use-other-process': 'a condition variable that is process-private is used by another process',
  'cond-destroy-with-waiters': 'a condition variable is destroyed while a thread is blocked on it',
  'cond-wait-mutex-not-held': 'a thread waits with a default or normal mutex that it does not hold',
  'cond-wait-two-mutexes': 'threads wait on one condition variable with different mutexes',
  'condattr-use-uninitialized': 'a condition variable attributes object is used before it is initialized',
  'condattr-use-destroyed': 'a condition variable attributes object is used after it was destroyed',
  'condattr-init-twice': 'a condition variable attributes object is initialized while it is initialized',

  // Read-write locks
  'rwlock-use-uninitialized': 'a read-write lock is used before it is initialized',
  'rwlock-use-destroyed': 'a read-write lock is used after it was destroyed',
  'rwlock-init-twice': 'a read-write lock is initialized while it is initialized',
  'rwlock-use-copy': 'a copy of a read-write lock is used',
  'rwlock-use-other-process': 'a read-write lock that is process-private is used by another process',
  'rwlock-destroy-locked': 'a held read-write lock is destroyed',
  'rwlock-unlock-not-owner': 'a read-write lock is unlocked by a thread that does not hold it',
  'rwlockattr-use-uninitialized': 'a read-write lock attributes object is used before it is initialized',
  'rwlockattr-use-destroyed': 'a read-write lock attributes object is used after it was destroyed',
  'rwlockattr-init-twice': 'a read-write lock attributes object is initialized while it is initialized',

  // Barriers
  'barrier-use-uninitialized': 'a barrier is used before it is initialized',
  'barrier-use-destroyed': 'a barrier is used after it was destroyed',
  'barrier-init-twice': 'a barrier is initialized while it is initialized',
  'barrier-use-copy': 'a copy of a barrier is used',
  'barrier-use-other-process': 'a barrier that is process-private is used by another process',
  'barrier-destroy-with-waiters': 'a barrier is destroyed while a thread is blocked on it',
  'barrier-init-with-waiters': 'a barrier is initialized while a thread is blocked on it',
  'barrierattr-use-uninitialized': 'a barrier attributes object is used before it is initialized',
  'barrierattr-use-destroyed': 'a barrier attributes object is used after it was destroyed',
  'barrierattr-init-twice': 'a barrier attributes object is initialized while it is initialized',

  // Semaphores
  'sem-use-uninitialized': 'a semaphore is used before it is initialized',
  'sem-use-destroyed': 'a semaphore is used after it was destroyed',
  'sem-init-twice': 'a semaphore is initialized while it is initialized',
  'sem-use-copy': 'a copy of a semaphore is used',
  'sem-use-other-process': 'a semaphore that is process-private is used by another process',
  'sem-destroy-with-waiters': 'a semaphore is destroyed while a thread is blocked on it',
  'sem-destroy-named': 'sem_destroy() is given a named semaphore',
  'sem-close-unnamed': 'sem_close() is given an unnamed semaphore',
  'sem-close-with-waiters': 'a semaphore is closed while a thread of the process is blocked on it',
  'sem-use-closed': 'a named semaphore is used after it was closed',
  'sem-open-excl-without-creat': 'sem_open() is given O_EXCL without O_CREAT',

  // Once and thread-specific data
  'once-use-uninitialized': 'a once control was not initialized with PTHREAD_ONCE_INIT',
  'key-use-uninitialized': 'a key did not come from pthread_key_create()',
  'key-use-deleted': 'a key is used after it was deleted',

  // Cancellation and signals
  'cleanup-return-without-pop': 'pthread_cleanup_push() and pthread_cleanup_pop() are not paired',
  'cancel-enable-during-exit': 'a cleanup handler or destructor of an exiting thread enables cancellation',
  'cancel-async-unsafe-call':
    'a thread is canceled asynchronously in a function that is not async-cancel-safe',
  'cancel-in-signal-handler': 'a thread is canceled in a signal handler that interrupted an unsafe function',
  'signal-sigwait-unblocked': 'sigwait() is given a signal that the thread has not blocked',
  'signal-handler-unsafe-call': 'a signal handler that interrupted an unsafe function calls one',

  // Fork
  'fork-child-unsafe-call':
    'the child of a multithreaded process calls a function that is not async-signal-safe',
  'atfork-child-unsafe-call':
    'a child handler in a multithreaded process calls a function that is not async-signal-safe',
  'fork-child-held-lock': 'a child operates on a process-private lock that was held at the fork',
} as const;

export type UndefinedId = keyof typeof UNDEFINED_USES;

/** The program did something that the standard leaves undefined. */
export class UndefinedBehaviorError extends Error {
  override readonly name = 'UndefinedBehaviorError';

  /** @param behavior The id under which the manual describes the mistake. */
  constructor(readonly behavior: UndefinedId) {
    if (typeof behavior !== 'string' || !Object.hasOwn(UNDEFINED_USES, behavior)) {
      wrongType(behavior, 'UndefinedBehaviorError', 'behavior', 'the id of an undefined use');
    }
    super(`undefined behavior: ${UNDEFINED_USES[behavior]} (${behavior})`);
  }
}

/** Returns to let the call carry on as a real library would, or throws. */
export type UndefinedHandler = (error: UndefinedBehaviorError) => void;
