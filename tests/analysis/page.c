/* The HTML report and its plots. */
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static void the_page_stands_alone_and_keeps_names_as_text(void **state)
{
    (void)state;
    formula_write(&(formula){.tv = &NTSC, .rate_hz = 20e6, .lines = 600, .sch_deg = 30},
                  "<b>&.f32");
    expect_exit(1, "backporch measure '<b>&.f32' --rate 20M --report a.html");
    char *page = read_file("a.html", NULL);
    assert_contains(page, "&#60;b&#62;&#38;.f32");
    assert_null(strstr(page, "<b>&."));
    assert_null(strstr(page, "=\"http"));
    const char *const order[] = {"Verdict: FAIL", "<table",          "data:image/png",
                                 "id=\"line\"",   "id=\"spectrum\"", "id=\"burst-phase\""};
    const char *at = page;
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        at = strstr(at, order[i]);
        require(at, "%s is missing or out of order", order[i]);
    }
    free(page);
}

static void each_plot_can_be_had_alone(void **state)
{
    (void)state;
    const char *const names[] = {"line",        "sync",     "vertical",
                                 "vectorscope", "spectrum", "burst-phase"};
    formula_write(&(formula){.tv = &PAL, .rate_hz = 20e6, .lines = 200}, "a.f32");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        expect_exit(0, "backporch measure a.f32 --rate 20M --plot %s --plot-file %s.png", names[i],
                    names[i]);
        expect_exit(0, "ffmpeg -v error -xerror -i %s.png -f null -", names[i]);
    }
    formula_write(
        &(formula){.tv = &PAL, .rate_hz = 20e6, .lines = 2, .start_line = 99, .no_burst = true},
        "a.f32");
    assert_contains(
        expect_exit(2, "backporch measure a.f32 --rate 20M --plot vectorscope --plot-file a.svg")
            ->err,
        "burst");
    expect_exit(0, "backporch measure a.f32 --rate 20M --report short.html");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_page_stands_alone_and_keeps_names_as_text),
        cmocka_unit_test(each_plot_can_be_had_alone),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
