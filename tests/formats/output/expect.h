/* Assertions that the tests of outputs and of samples share. */
#ifndef TESTS_FORMATS_OUTPUT_EXPECT_H
#define TESTS_FORMATS_OUTPUT_EXPECT_H

#include "tests/support/testing.h"

/* For a call that was given `&error`. */
#define assert_refused(call, expected_status, part)                                                \
    do {                                                                                           \
        assert_int_equal(call, expected_status);                                                   \
        assert_contains(error.message, part);                                                      \
    } while (0)

/* A test with an empty folder of its own. */
#define SCRATCH_TEST(test)                                                                         \
    cmocka_unit_test_setup_teardown(test, enter_scratch_folder, leave_scratch_folder)

static inline void assert_file_holds(const char *path, const char *expected)
{
    char *text = read_file(path, NULL);
    assert_string_equal(text, expected);
    free(text);
}

/* `names` is sorted, with a space after each. */
static inline void assert_folder_holds(const char *names)
{
    assert_string_equal(expect_exit(0, "LC_ALL=C ls -A | tr '\\n' ' '")->out, names);
}

#endif
