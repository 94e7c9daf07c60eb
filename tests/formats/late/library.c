/* Libraries that are loaded when they are needed. */
#include "formats/late/library.h"

#include "tests/support/testing.h"

typedef struct {
    int (*unused)(void);
    int (*answer)(void);
} functions;

static bp_error error;

static bp_status load(const char *folder, const char *name, functions *loaded)
{
    const late_symbol symbols[] = {{name, offsetof(functions, answer), NULL}};
    return late_library_load(&(late_library){"libanswer.so.1", folder, "tests", symbols, 1}, loaded,
                             &error);
}

static void what_is_missing_is_named_and_the_builds_folder_is_tried(void **state)
{
    (void)state;
    write_text("answer.c", "int answer(void) { return 42; }\n");
    expect_exit(0, "mkdir lib && cc -shared -fPIC answer.c -o lib/libanswer.so.1");
    functions loaded = {0};
    assert_int_equal(load("elsewhere", "answer", &loaded), BP_ERROR_IO);
    assert_contains(error.message, "libanswer.so.1 is needed for tests, and cannot be loaded");
    assert_contains(error.message, "No such file");
    assert_int_equal(load("lib", "question", &loaded), BP_ERROR_IO);
    assert_contains(error.message, "lacks question");
    assert_ok(load("lib", "answer", &loaded));
    assert_null(loaded.unused);
    require(loaded.answer, "the pointer was not set");
    assert_int_equal(loaded.answer(), 42);
}

static void without_them_only_the_jobs_that_need_them_fail(void **state)
{
    (void)state;
    /* These load, and have none of the functions. */
    expect_exit(0, "mkdir empty && for name in cairo.so.2 sndfile.so.1 zimg.so.2; do "
                   "cc -shared -xc /dev/null -o empty/lib$name; done && "
                   "ffmpeg -v error -f lavfi -i testsrc=s=64x48 -frames:v 1 small.png");
    static const char *const cases[][2] = {
        {"pattern:bars75 --text hello -o a.u16", "libcairo.so.2 is needed for plots and captions"},
        {"pattern:bars75 -o a.flac", "libsndfile.so.1 is needed for WAV and FLAC"},
        {"small.png -o a.u16", "libzimg.so.2 is needed for scaling pictures"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(
            expect_exit(2, "LD_LIBRARY_PATH=empty backporch encode -n 1 %s", cases[i][0])->err,
            cases[i][1]);
    }
    expect_exit(0, "[ ! -e a.u16 ] && [ ! -e a.flac ] && export LD_LIBRARY_PATH=empty && "
                   "backporch encode pattern:bars75 -o a.u16 && backporch measure a.u16");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_missing_is_named_and_the_builds_folder_is_tried),
        cmocka_unit_test(without_them_only_the_jobs_that_need_them_fail)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
