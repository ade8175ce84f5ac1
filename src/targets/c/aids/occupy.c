static int occupy(atomic_int *inside) {
    int others = atomic_fetch_add(inside, 1);
    spec_dawdle();
    int later = atomic_fetch_sub(inside, 1) - 1;
    return others ? others : later;
}
