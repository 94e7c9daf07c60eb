/* libFuzzer's entry points. BACKPORCH_FUZZ names the target; scripts/fuzz runs them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

void fuzz_write(const char *path, const void *bytes, size_t size)
{
    /* Truncating would make some file systems flush. */
    (void)remove(path);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *name = getenv("BACKPORCH_FUZZ");
    const fuzz_target *target = fuzz_targets;
    while (name && target->name && strcmp(target->name, name) != 0) {
        target++;
    }
    if (!name || !target->name) {
        abort();
    }
    fuzz_write("input", bytes, size);
    target->run(bytes, size);
    return 0;
}
