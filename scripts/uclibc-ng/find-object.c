/* The unwinder of a GCC built for glibc 2.35 or later finds its tables with this. Cancellation needs it. */
#define _GNU_SOURCE
#include <link.h>
#include <stddef.h>

/* The start of glibc's struct dl_find_object on x86-64. */
struct found {
    unsigned long long flags;
    void *start, *end, *link_map, *eh_frame;
};

static int look(struct dl_phdr_info *object, size_t size, void *result) {
    (void)size;
    for (int i = 0; i < object->dlpi_phnum; i++) {
        if (object->dlpi_phdr[i].p_type != PT_GNU_EH_FRAME) continue;
        *(struct found *)result = (struct found){.eh_frame = (void *)(object->dlpi_addr + object->dlpi_phdr[i].p_vaddr)};
        return 1;
    }
    return 0;
}

/* A static program is one object, so the address does not matter. */
int _dl_find_object(void *address, struct found *result) {
    (void)address;
    return dl_iterate_phdr(look, result) ? 0 : -1;
}
