/* The size is that in new_table(). */
static void *entry_of(void *table, int index) { return (char *)table + (size_t)index * 128; }
