/* One function for each parser. Each runs in a scratch folder, with its bytes also in `input`. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name;
    void (*run)(const uint8_t *bytes, size_t size);
} fuzz_target;

/* Ends with a NULL name. */
extern const fuzz_target fuzz_targets[];

/* Aborts on failure. */
void fuzz_write(const char *path, const void *bytes, size_t size);

#endif
