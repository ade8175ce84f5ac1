static int next_descriptor(int less) {
    int descriptor = dup(STDERR_FILENO);
    if (descriptor < 0 && errno == EMFILE) return INT_MAX;
    if (descriptor < 0) spec_skip("the system cannot duplicate a descriptor");
    close(descriptor);
    return descriptor - less;
}
