static void *abandon_mutex(void *mutex) { return pthread_mutex_lock(mutex) == 0 ? mutex : NULL; }

static void require_robust_recovery(void) {
    static pthread_mutex_t mutex;
    pthread_mutexattr_t attr;
    pthread_t owner;
    void *held = NULL;
    if (pthread_mutexattr_init(&attr) == 0 && pthread_mutexattr_setrobust(&attr, PTHREAD_MUTEX_ROBUST) == 0 &&
        pthread_mutex_init(&mutex, &attr) == 0 && pthread_create(&owner, NULL, abandon_mutex, &mutex) == 0 &&
        pthread_join(owner, &held) == 0 && held && pthread_mutex_trylock(&mutex) == EBUSY)
        spec_give_up("a robust mutex stays locked when its owner ends");
}
