#include <fcntl.h>
#include <unistd.h>

#include "formats/output/output_file.h"
#include "tests/formats/output/expect.h"

static bp_error error;

static bp_status check(const char *a, const char *b, int input)
{
    const output_request outputs[] = {
        {a, OUTPUT_BINARY}, {NULL, OUTPUT_BINARY}, {b, OUTPUT_BINARY}};
    return output_check(outputs, COUNT_OF(outputs), input, &error);
}

static void the_input_is_refused_under_any_name(void **state)
{
    (void)state;
    expect_exit(0, "touch in other; ln in hard; ln -s in soft");
    const int input = open("in", O_RDONLY);
    char by_number[32];
    (void)snprintf(by_number, sizeof by_number, "/dev/fd/%d", input);
    const char *const names[] = {"in", "./in", "hard", "soft", by_number};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_refused(check("other", names[i], input), BP_ERROR_ARGUMENT, "is the input");
    }
    assert_ok(check("other", "new", input));
    assert_int_equal(close(input), 0);
}

static void two_names_of_one_output_are_refused(void **state)
{
    (void)state;
    expect_exit(0, "mkdir sub; touch old; ln old hard; ln -s . here; ln -s new ahead");
    const char *const pairs[][2] = {{"new", "new"},      {"new", "./new"}, {"new", "sub/../new"},
                                    {"new", "here/new"}, {"new", "ahead"}, {"old", "hard"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        assert_refused(check(pairs[i][0], pairs[i][1], -1), BP_ERROR_ARGUMENT, "the same file");
    }
    assert_ok(check("new", "sub/new", -1));
    assert_ok(check("new", "newer", -1));
    assert_folder_holds("ahead hard here old sub ");
}

static void only_the_null_device_may_be_repeated(void **state)
{
    (void)state;
    const int input = open("/dev/null", O_RDONLY);
    assert_ok(check("/dev/null", "/dev/null", input));
    assert_int_equal(close(input), 0);
    expect_exit(0, "mkfifo pipe");
    assert_refused(check("pipe", "./pipe", -1), BP_ERROR_ARGUMENT, "the same file");
}

static void a_terminal_takes_only_text(void **state)
{
    (void)state;
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    if (master < 0) {
        skip(); /* a chroot without /dev/pts */
    }
    require(grantpt(master) == 0 && unlockpt(master) == 0, "no pseudo-terminal");
    const char *terminal = ptsname(master);
    char by_number[32];
    (void)snprintf(by_number, sizeof by_number, "/dev/fd/%d", master);
    assert_refused(check(by_number, NULL, -1), BP_ERROR_ARGUMENT, "is a terminal");
    assert_refused(output_write_whole(terminal, OUTPUT_BINARY, "x", 1, &error), BP_ERROR_ARGUMENT,
                   "is a terminal");
    assert_ok(output_write_whole(terminal, OUTPUT_TEXT, "x", 1, &error));
    assert_int_equal(close(master), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_input_is_refused_under_any_name),
        SCRATCH_TEST(two_names_of_one_output_are_refused),
        SCRATCH_TEST(only_the_null_device_may_be_repeated),
        SCRATCH_TEST(a_terminal_takes_only_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
