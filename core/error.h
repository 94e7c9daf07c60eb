/* Filling in a bp_error. FAIL and its kin evaluate to the status: `return FAIL(...)`. */
#ifndef CORE_ERROR_H
#define CORE_ERROR_H

#include <backporch/base.h>

#include "core/common.h"

void error_set(bp_error *error, bp_status status, const char *format, ...) PRINTF_LIKE(3);

/* Appends ": " and the system's text for `errno_value`. */
void error_set_system(bp_error *error, int errno_value, const char *format, ...) PRINTF_LIKE(3);

/* Macros, so that static analysis sees that the result is never BP_OK. */
#define FAIL(error, status, ...) (error_set(error, status, __VA_ARGS__), (bp_status)(status))
#define FAIL_SYSTEM(error, errno_value, ...)                                                       \
    (error_set_system(error, errno_value, __VA_ARGS__), (bp_status)BP_ERROR_IO)
#define FAIL_MEMORY(error, what) FAIL(error, BP_ERROR_MEMORY, "out of memory for %s", what)

/* Returns from the caller when `call` fails. Only for callers that hold nothing to release. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const bp_status tried = (call);                                                            \
        if (tried != BP_OK) {                                                                      \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

#endif
