static int next_descriptor(int less) {
    int descriptor = dup(STDERR_FILENO);
    if (descriptor < 0) return INT_MAX;
    close(descriptor);
    return descriptor - less;
}
