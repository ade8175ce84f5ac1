/* Loops that run at full speed, and the small delays that vary how their threads meet. */
long long spec_begin_race(long long rounds) {
    spec_own.quiet_depth++;
    spec_own.racing++;
    return rounds * spec_effort;
}

int spec_race_goes_on(long long rounds_left) {
    /* A lost increment does no harm, and an atomic one would be a memory barrier. */
    unsigned rounds = atomic_load_explicit(&spec_shared->rounds, memory_order_relaxed);
    atomic_store_explicit(&spec_shared->rounds, rounds + 1, memory_order_relaxed);
    if (rounds_left > 0) return 1;
    spec_own.quiet_depth--;
    spec_own.racing--;
    BEGIN("the race ends");
    DONE();
    return 0;
}

unsigned spec_random(void) {
    uint32_t state = spec_own.random;
    if (state == 0) state = (uint32_t)((uintptr_t)&spec_own / 16 * 2654435761u + spec_shared->progress) | 1;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return spec_own.random = state;
}

/* Now and then it leaves the processor, so that threads overlap even where there is only one. */
void spec_dawdle(void) {
    unsigned chance = spec_random();
    for (volatile unsigned spins = chance >> 26; spins > 0; spins = spins - 1) {}
    if (chance % 64 != 0) return;
    spec_shared->napping++;
    spec_let_others_run();
    spec_shared->napping--;
}
