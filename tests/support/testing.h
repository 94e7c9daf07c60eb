/* cmocka, and what the tests share. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <backporch/base.h>

#include "core/common.h"

/* Like assert_true, but static analysis sees that a failure does not return. */
#define require(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg(__VA_ARGS__);                                                                 \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* For a call that was given `&error`. */
#define assert_ok(call) require((call) == BP_OK, "%s: %s", #call, error.message)

/* Fails on NaN too. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)

#define assert_contains(text, part)                                                                \
    require(strstr(text, part) != NULL, "'%s' is not in: %s", part, text)

static inline void check_near(double actual, double expected, double tolerance, const char *what,
                              const char *file, int line)
{
    if (!(fabs(actual - expected) <= tolerance)) {
        print_error("%s is %.10g, not %.10g +- %.4g\n", what, actual, expected, tolerance);
        _fail(file, line);
    }
}

/* Zeroed memory; the test fails if there is none. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));

/* Group set-up and teardown: run the tests in a new, empty folder, and remove it. */
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);

void write_file(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

/* The whole file with a NUL after it, to be freed. `size` may be NULL. */
void *read_file(const char *path, size_t *size) __attribute__((returns_nonnull));

bool file_exists(const char *path);
bool files_equal(const char *a, const char *b);

/* What a command printed, cut to fit. */
typedef struct {
    int exit_status;
    char out[131072];
    char err[16384];
} command_result;

/* Runs a shell command with the built `backporch` first on PATH. Holds until the next call. */
const command_result *run_shell(const char *format, ...) PRINTF_LIKE(1);

/* The same, and the test fails unless the command exits with `exit_status`. */
const command_result *expect_exit(int exit_status, const char *format, ...) PRINTF_LIKE(2);

#endif
