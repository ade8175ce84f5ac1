/*
 * pthread_barrier_init() maps a page for its waiters, which pthread_barrier_destroy() does not
 * unmap.
 * Breaks: barrier-destroy-releases-resources
 * Kind: leak
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attr, unsigned count) {
  int error = REAL(pthread_barrier_init)(barrier, attr, count);
  if (error) return error;
  char *page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) return ENOMEM;
  *page = 1;
  return 0;
}
#else
static long mapped_pages(void) {
  char text[64] = "";
  EXPECT(read(open("/proc/self/statm", O_RDONLY), text, sizeof text - 1) > 0);
  return atol(text);
}

int main(void) {
  long before = mapped_pages();
  for (int i = 0; i < 1000; i++) {
    pthread_barrier_t barrier;
    pthread_barrier_init(&barrier, NULL, 2);
    pthread_barrier_destroy(&barrier);
  }
  EXPECT(mapped_pages() < before + 100);
}
#endif
