/* A program that has set its locale gets the same bytes. Turkish has decimal commas, and an I whose
 * lower case is not i. */
#include <locale.h>
#include <sys/wait.h>
#include <unistd.h>

#include <backporch/backporch.h>

#include "tests/support/testing.h"

static void save(const char *path, bp_report *report)
{
    char *text = NULL;
    bp_error error;
    assert_ok(bp_report_to_json(report, &text, &error));
    write_text(path, text);
    free(text);
    bp_report_destroy(report);
}

static void run_jobs(const char *folder)
{
    expect_exit(0, "mkdir %s", folder);
    assert_int_equal(chdir(folder), 0);
    bp_error error;
    bp_dac_part part;
    assert_ok(bp_dac_part_load("../part.json", &part, &error));
    bp_encode_options encoding = bp_encode_options_default();
    encoding.input = (bp_input){.path = "pattern:BARS75", .frames = 1};
    encoding.cvbs_path = "a.f32";
    encoding.luma_path = "a.tbc";
    encoding.dac = &part;
    assert_ok(bp_setting_parse(bp_setting_find(bp_encode_settings(), "rate"), &encoding,
                               "17.734475MHZ", &error));
    assert_ok(bp_encode(&encoding, NULL, NULL, &error));
    bp_report *report = NULL;
    const bp_measure_options measuring = {
        .capture.path = "a.f32", .page_path = "a.html", .burst_csv_path = "a.csv"};
    assert_ok(bp_measure(&measuring, NULL, &report, &error));
    save("measure.json", report);
    assert_ok(bp_spectrum(
        &(bp_spectrum_options){.capture.path = "../scope.csv", .csv_path = "spectrum.csv"}, NULL,
        &report, &error));
    save("spectrum.json", report);
    bp_vectors_make_options making = bp_vectors_make_options_default();
    making.input.path = "suite:pal";
    making.folder = "set";
    making.lines = "1";
    making.formats = "STIL,vcd";
    assert_ok(bp_vectors_make(&making, NULL, &error));
}

/* Cairo numbers its SVG surfaces through the life of a process, so each run gets a new one. */
static void run_jobs_apart(const char *folder)
{
    const pid_t child = fork();
    require(child >= 0, "cannot fork");
    if (child == 0) {
        run_jobs(folder);
        _exit(0);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static void turkish_changes_nothing(void **state)
{
    (void)state;
    write_text("part.json", "{\"version\": 1, \"mismatch\": 0.015, \"oversample\": 1}");
    expect_exit(0, "localedef -i tr_TR -f UTF-8 ./tr && { echo TIME,CH1; seq 0 4999 | "
                   "LC_ALL=C awk '{print $1 * 2e-8 \",\" sin($1)}'; } >scope.csv");
    char *here = getcwd(NULL, 0);
    require(here && setenv("LOCPATH", here, 1) == 0, "cannot set LOCPATH");
    free(here);
    run_jobs_apart("plain");
    require(setlocale(LC_ALL, "tr"), "the locale was not made");
    assert_string_equal(localeconv()->decimal_point, ",");
    run_jobs_apart("turkish");
    assert_string_equal(run_shell("diff -rq plain turkish")->out, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(turkish_changes_nothing)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
