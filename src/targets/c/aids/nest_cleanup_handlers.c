static void nest_cleanup_from(intptr_t depth, void (*routine)(void *), int count, void (*innermost)(void)) {
    pthread_cleanup_push(routine, (void *)depth);
    if (depth < count) nest_cleanup_from(depth + 1, routine, count, innermost);
    else innermost();
    pthread_cleanup_pop(1);
}

static void nest_cleanup_handlers(void (*routine)(void *), int count, void (*innermost)(void)) {
    nest_cleanup_from(1, routine, count, innermost);
}
