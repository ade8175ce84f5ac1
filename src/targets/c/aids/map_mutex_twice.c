#include <stdio.h>
#include <sys/mman.h>

static int map_mutex_twice(pthread_mutex_t **first, pthread_mutex_t **second) {
    FILE *file = tmpfile();
    if (!file || ftruncate(fileno(file), sizeof **first) != 0) spec_skip("the system cannot make a temporary file");
    *first = mmap(NULL, sizeof **first, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(file), 0);
    *second = mmap(NULL, sizeof **second, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(file), 0);
    if (*first == MAP_FAILED || *second == MAP_FAILED) spec_skip("the system cannot map a file");
    *(volatile char *)*first = 1;
    if (*first == *second || *(volatile char *)*second != 1) spec_skip("the system cannot map the same memory at two addresses");
    *(volatile char *)*first = 0;
    return 0;
}
