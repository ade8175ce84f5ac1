/* For witnesses of leaks. */
static inline long mapped_pages(void) {
  long pages;
  FILE *file = fopen("/proc/self/statm", "r");
  EXPECT(file && fscanf(file, "%ld", &pages) == 1);
  fclose(file);
  return pages;
}
