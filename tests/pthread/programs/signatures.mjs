// The parameters of every exported function, stated apart from the library's own checks.
// Each is NAME:KIND, or a NAME that is its own kind. With `?` it may be left out, and with `|0` be NULL.

const SHARING = { getpshared: 'pshared:out', setpshared: 'pshared:int' };

function attributes(kind, accessors) {
  return Object.entries({ init: '', destroy: '', ...accessors }).map(([suffix, rest]) => [
    `pthread_${kind}_${suffix}`,
    `attr:${kind} ${rest}`,
  ]);
}

const pair = (suffix, name, kind = 'int') => ({
  [`get${suffix}`]: `${name}:out`,
  [`set${suffix}`]: `${name}:${kind}`,
});

const each = (names, parameters, prefix = '') => names.split(' ').map((name) => [prefix + name, parameters]);

const LISTS = [
  attributes('attr', {
    ...pair('detachstate', 'state'),
    ...pair('inheritsched', 'inherit'),
    ...pair('schedpolicy', 'policy'),
    ...pair('schedparam', 'param', 'out'),
    ...pair('scope', 'scope'),
    ...pair('guardsize', 'size', 'size'),
    ...pair('stacksize', 'size', 'size'),
    getstack: 'stack:out size:out',
    setstack: 'stack:int|0 size',
  }),
  attributes('mutexattr', {
    ...SHARING,
    ...pair('type', 'type'),
    ...pair('robust', 'robust'),
    ...pair('protocol', 'protocol'),
    ...pair('prioceiling', 'ceiling'),
    ...pair('kind_np', 'kind'),
    getname_np: 'name:bytes',
    setname_np: 'name:text|0',
  }),
  attributes('condattr', { ...SHARING, ...pair('clock', 'clock') }),
  attributes('rwlockattr', { ...SHARING, ...pair('kind_np', 'kind') }),
  attributes('barrierattr', SHARING),
  each('lock trylock unlock destroy consistent', 'mutex', 'pthread_mutex_'),
  each('lock trylock unlock destroy', 'mutex:out', 'forksafe_mutex_'),
  each('lock trylock unlock destroy', 'lock', 'pthread_spin_'),
  each('rdlock tryrdlock wrlock trywrlock unlock destroy', 'rwlock', 'pthread_rwlock_'),
  each('timedrdlock timedwrlock', 'rwlock abstime:out', 'pthread_rwlock_'),
  each('clockrdlock clockwrlock', 'rwlock clock:int abstime:out', 'pthread_rwlock_'),
  each('signal broadcast destroy', 'cond', 'pthread_cond_'),
  each('wait destroy', 'barrier:out', 'pthread_barrier_'),
  each('wait trywait post destroy close', 'sem', 'sem_'),
  each('pthread_cancel pthread_detach', 'thread'),
  each('pthread_join pthread_tryjoin_np', 'thread result:out|0?'),
  each('pthread_key_delete pthread_getspecific', 'key:int'),
  each('fork _Fork', 'routine argument:value?'),
  each('exit _exit', 'code:value?'),
  each('WIFEXITED WEXITSTATUS WIFSIGNALED WTERMSIG', 'status:int'),
  each('sigemptyset sigfillset sigpending', 'set:out'),
  each('sigaddset sigdelset sigismember', 'set:out signal:int'),
  each('sched_get_priority_min sched_get_priority_max', 'policy:int'),
  each('malloc mallocShared', 'size'),
  each('load readTimespec', 'address:out'),
  each('abort errno getpid getppid pause programData sched_yield', ''),
  each('self testcancel lock_global_np unlock_global_np', '', 'pthread_'),
  Object.entries({
    pthread_mutex_init: 'mutex attr:mutexattr|0?',
    pthread_mutex_timedlock: 'mutex abstime:out',
    pthread_mutex_clocklock: 'mutex clock:int abstime:out',
    pthread_mutex_getprioceiling: 'mutex ceiling:out',
    pthread_mutex_setprioceiling: 'mutex ceiling:int oldCeiling:out|0',
    forksafe_mutex_init: 'mutex:out attr:mutexattr|0?',
    pthread_spin_init: 'lock pshared:int',
    pthread_rwlock_init: 'rwlock attr:rwlockattr|0?',
    pthread_cond_init: 'cond attr:condattr|0?',
    pthread_cond_wait: 'cond mutex',
    pthread_cond_timedwait: 'cond mutex abstime:out',
    pthread_cond_clockwait: 'cond mutex clock:int abstime:out',
    pthread_barrier_init: 'barrier:out attr:barrierattr|0 count:int',
    pthread_once: 'control routine:closure',
    sem_init: 'sem pshared:value value:int',
    sem_getvalue: 'sem value:out',
    sem_timedwait: 'sem abstime:out',
    sem_clockwait: 'sem clock:int abstime:out',
    sem_open: 'name:text flags:int? mode:int? value:int?',
    sem_unlink: 'name:text',
    pthread_create: 'thread:out attr|0 start:routine argument:value?',
    pthread_exit: 'result:value?',
    pthread_equal: 'first:thread second:thread',
    pthread_timedjoin_np: 'thread result:out|0 abstime:out|0',
    pthread_clockjoin_np: 'thread result:out|0 clock:int abstime:out|0',
    pthread_setname_np: 'thread name:text',
    pthread_getname_np: 'thread name:bytes size',
    pthread_getunique_np: 'thread:out id:out',
    pthread_getcpuclockid: 'thread clock:out',
    pthread_setschedparam: 'thread policy:int param:out',
    pthread_getschedparam: 'thread policy:out param:out',
    pthread_setschedprio: 'thread priority:int',
    pthread_geteffectiveprio_np: 'thread priority:out',
    pthread_setcancelstate: 'state:int oldState:out|0?',
    pthread_setcanceltype: 'type:int oldType:out|0?',
    pthread_cleanup_push: 'routine:closure argument:anything',
    pthread_cleanup_pop: 'execute:value?',
    pthread_key_create: 'key:out destructor:routine|0?',
    pthread_setspecific: 'key:int value',
    pthread_atfork: 'prepare:routine|0? parent:routine|0? child:routine|0?',
    posix_spawn: 'pid:out|0 main:routine argument:value?',
    waitpid: 'pid:int status:out|0? options:int?',
    atexit: 'routine',
    setErrno: 'value:int',
    sigaction: 'signal:int action|0? oldAction:object|0?',
    pthread_sigmask: 'how:int set:out|0 oldSet:out|0?',
    pthread_kill: 'thread signal:int',
    raise: 'signal:int',
    kill: 'pid:int signal:int',
    sigwait: 'set:out signal:out',
    clock_gettime: 'clock:int tp:out',
    nanosleep: 'rqtp:out rmtp:out|0?',
    free: 'address:out|0',
    store: 'address:out value',
    fetchAdd: 'address:out amount:int',
    memset: 'address:bytes byte:int size',
    memcpy: 'destination:bytes source:bytes size',
    initialize: 'address:out initializer',
    readString: 'address:bytes',
    writeString: 'address:bytes text',
    writeTimespec: 'address:out time',
    setLimits: 'limits',
    onUndefinedBehavior: 'handler|null?',
    UndefinedBehaviorError: 'behavior',
    createRuntime: 'options|null?',
    serveThreads: 'program:object|null?',
    isQuiescent: 'snapshot',
  }),
];

function parse(parameter) {
  const [, name, kind = name, none, optional] = /^(\w+)(?::(\w+))?(?:\|(\w+))?(\?)?$/.exec(parameter);
  const absent = [...(none ? [null] : []), ...(none === '0' ? [0] : []), ...(optional ? [undefined] : [])];
  return { name, kind, absent };
}

export const SIGNATURES = Object.fromEntries(
  LISTS.flat().map(([call, parameters]) => [call, parameters.split(' ').filter(Boolean).map(parse)]),
);
