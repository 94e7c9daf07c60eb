/* vectors compare, on captures with planted faults. */
#include <stdio.h>

#include <backporch/backporch.h>

#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

enum {
    CLOCKS = 1080044,
    LINE_100 = 44 + 99 * 1728
};

typedef unsigned fault(unsigned word, size_t clock);

static int make_set(void **state)
{
    return enter_scratch_folder(state) ||
           run_shell("backporch vectors make pattern:bars75 -n 1 --format bin -o set && backporch "
                     "vectors make suite:pal -n 1 --format bin -o rich")
               ->exit_status;
}

/* `unknown` words of x, then the clocks from `first`. */
static void capture(const char *source, size_t unknown, size_t first, size_t count, fault *plant)
{
    uint16_t *words = read_file(source, NULL);
    FILE *file = fopen("dump.hex", "w");
    require(file, "cannot write");
    for (size_t i = 0; i < unknown; i++) {
        assert_true(fputs("xxx\n", file) >= 0);
    }
    for (size_t clock = first; clock < first + count; clock++) {
        assert_true(fprintf(file, "%03x\n", plant ? plant(words[clock], clock) : words[clock]) > 0);
    }
    assert_int_equal(fclose(file), 0);
    free(words);
}

static bp_report *compare(const char *set, const char *path, const char *channel, int64_t tolerance)
{
    bp_vectors_compare_options options = bp_vectors_compare_options_default();
    options.folder = set;
    options.capture_path = path;
    options.channel = channel;
    options.tolerance_codes = tolerance;
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_vectors_compare(&options, NULL, &report, &error));
    return report;
}

static void assert_text(const bp_report *report, const char *name, const char *text)
{
    const bp_measurement *found = bp_report_find(report, name);
    require(found && found->text, "%s has no text, but should have '%s'", name, text);
    assert_contains(found->text, text);
}

static void assert_cause(bp_report *report, double latency, const char *cause)
{
    assert_false(bp_report_passed(report));
    assert_text(report, "cause", cause);
    assert_measured(report, "latency_clocks", latency, 0);
    bp_report_destroy(report);
}

static void the_latency_is_found(void **state)
{
    (void)state;
    const struct {
        size_t unknown, first, count;
    } cases[] = {{0, 0, CLOCKS},       {7, 0, CLOCKS - 7}, {5000, 0, CLOCKS},
                 {0, 30, CLOCKS - 30}, {0, 777777, 1024},  {0, 54321, 200}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        capture("rich/cvbs.bin", cases[i].unknown, cases[i].first, cases[i].count, NULL);
        bp_report *report = compare("rich", "dump.hex", NULL, 0);
        assert_true(bp_report_passed(report));
        assert_measured(report, "latency_clocks", (double)cases[i].unknown - (double)cases[i].first,
                        0);
        bp_report_destroy(report);
    }
}

static unsigned one_wrong(unsigned word, size_t clock)
{
    return word + 3 * (clock == LINE_100 + 170);
}
static unsigned dithered(unsigned word, size_t clock)
{
    return word + clock * 7 % 5 % 3 - 1;
}
static unsigned stuck_low_bit(unsigned word, size_t clock)
{
    (void)clock;
    return word | 1;
}
static unsigned stuck_high_bit(unsigned word, size_t clock)
{
    (void)clock;
    return word & ~0x100U;
}
static unsigned swapped(unsigned word, size_t clock)
{
    (void)clock;
    return word ^ ((word >> 2 ^ word >> 8) & 1) * 0x104;
}
static unsigned noise(unsigned word, size_t clock)
{
    (void)word;
    return (unsigned)(clock * clock * 2654435761U >> 9 & 0x3FF);
}
static unsigned reversed(unsigned word, size_t clock)
{
    (void)clock;
    unsigned out = 0;
    for (unsigned bit = 0; bit < 10; bit++) {
        out |= (word >> bit & 1) << (9 - bit);
    }
    return out;
}

static void one_wrong_word_is_placed(void **state)
{
    (void)state;
    for (int window = 0; window < 2; window++) {
        capture("set/cvbs.bin", window ? 0 : 3, window ? LINE_100 - 500 : 0, window ? 2048 : CLOCKS,
                one_wrong);
        bp_report *report = compare("set", "dump.hex", NULL, 0);
        assert_false(bp_report_passed(report));
        assert_measured(report, "mismatches", 1, 0);
        assert_measured(report, "worst_error_codes", 3, 0);
        assert_measured(report, "first_mismatch_clock", LINE_100 + 170, 0);
        assert_measured(report, "first_mismatch_field", 1, 0);
        assert_measured(report, "first_mismatch_line", 100, 0);
        assert_measured(report, "first_mismatch_sample", 170, 0);
        assert_text(report, "first_mismatch_part", "burst");
        assert_status(report, "cause", BP_RESULT_UNAVAILABLE);
        bp_report_destroy(report);
    }
}

static void a_tolerance_passes_small_errors(void **state)
{
    (void)state;
    capture("set/cvbs.bin", 2, 0, CLOCKS, dithered);
    for (int tolerance = 0; tolerance < 2; tolerance++) {
        bp_report *report = compare("set", "dump.hex", NULL, tolerance);
        assert_int_equal(bp_report_passed(report), tolerance);
        assert_measured(report, "latency_clocks", 2, 0);
        assert_status(report, "cause", BP_RESULT_UNAVAILABLE);
        bp_report_destroy(report);
    }
}

static void wiring_faults_are_named(void **state)
{
    (void)state;
    const struct {
        fault *plant;
        const char *cause;
    } cases[] = {{stuck_low_bit, "bit 0 is stuck at 1"},
                 {stuck_high_bit, "bit 8 is stuck at 0"},
                 {swapped, "bits 2 and 8 are swapped"},
                 {reversed, "end for end"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        capture("set/cvbs.bin", 5, 0, CLOCKS, cases[i].plant);
        assert_cause(compare("set", "dump.hex", NULL, 0), 5, cases[i].cause);
        capture("rich/cvbs.bin", 0, LINE_100, 2048, cases[i].plant);
        assert_cause(compare("rich", "dump.hex", NULL, 0), -LINE_100, cases[i].cause);
    }
    assert_cause(compare("set", "set/chroma.hex", "luma", 0), 0, "Y and C are exchanged");
}

static void faults_of_the_colour_are_named(void **state)
{
    (void)state;
    /* One frame on, V is inverted and the subcarrier a quarter turn behind. */
    static const char *const cases[][2] = {{"--start-frame 1 --dds-phase 90", "V switch"},
                                           {"--dds-word 0x2A098B", "0x2A098B"},
                                           {"--dds free", "0x2A098A"},
                                           {"--dds-word 0x2A198A", "0x2A198A"},
                                           {"--dds-word 0x21F07C", "0x21F07C"},
                                           {"--dds-phase 10", "+10 degrees"},
                                           {"--monochrome", "missing"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_exit(0, "backporch encode pattern:bars75 -n 1 %s -o other.u16", cases[i][0]);
        assert_cause(compare("set", "other.u16", NULL, 0), -44, cases[i][1]);
    }
    expect_exit(0, "backporch stream pattern:bars75 -n 1 --bits 10 -o s.656");
    size_t size = 0;
    uint16_t *words = read_file("s.656", &size);
    for (size_t i = 0; i < size / 2; i += 2) {
        const uint16_t first = words[i];
        words[i] = i % 1728 >= 288 ? words[i + 1] : first;
        words[i + 1] = i % 1728 >= 288 ? first : words[i + 1];
    }
    write_file("s.656", words, size);
    free(words);
    expect_exit(0, "backporch vectors make s.656 --verbatim -o exchanged");
    assert_cause(compare("set", "exchanged/cvbs.hex", NULL, 0), 0, "input's words");
}

static void nothing_passes_by_default(void **state)
{
    (void)state;
    expect_exit(2, ": >empty.hex; backporch vectors compare set empty.hex");
    assert_contains(
        expect_exit(1, "yes xxx | head -5000 >x.hex; backporch vectors compare set x.hex")->out,
        "all x");
    assert_contains(
        expect_exit(1, "yes 0fb | head -500 >flat.hex; backporch vectors compare set flat.hex")
            ->out,
        "too flat");
    expect_exit(
        1, "sed '45,900s/.*/xxx/' set/cvbs.hex >late.hex; backporch vectors compare set late.hex");
    capture("set/cvbs.bin", 0, 0, 50000, noise);
    assert_contains(expect_exit(1, "backporch vectors compare set dump.hex")->out,
                    "matches nowhere");
}

static void analysers_and_simulators_are_read(void **state)
{
    (void)state;
    static const char *const writers[] = {
        "BEGIN {print \"Sample in Buffer,Sample in "
        "Window,TRIGGER,top/valid,top/dac[9:0]\\r\\nRadix - "
        "UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX\\r\"} {printf \"%d,%d,0,1,%03x\\r\\n\", NR, NR, $1}",
        "BEGIN {print \"Groups:\\n\\nData:\\ntime unit: ns, enc:u|luma[9..0], enc:u|cvbs[9..0], "
        "\\n0, XXXh, XXXh, \"} {printf \"%d, 000h, %03Xh, \\n\", NR, $1}",
        "BEGIN {print \"clock,cvbs\"} {printf \"%d,%03x\\n\", NR, $1}",
        "{for (b = 512; b >= 1; b /= 2) printf \"%d\", int($1 / b) % 2; print \"\"}",
        "BEGIN {print \"$scope module tb $end $var reg 1 c clk $end\"; for (b = 0; b < 10; b++) "
        "print \"$var wire 1 d\" b \" cvbs [\" b \"] $end\"; print \"$upscope $end $enddefinitions "
        "$end\"}"
        "{print \"#\" 2 * NR \" 1c\"; for (b = 0; b < 10; b++) print int($1 / 2 ^ b) % 2 \"d\" b; "
        "print \"#\" 2 * NR + 1 \" 0c\"}"};
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        expect_exit(0, "od -An -v -w2 -tu2 -j %d -N 2048 rich/cvbs.bin | awk '%s' >export.txt",
                    2 * (LINE_100 + 100), writers[i]);
        bp_report *report = compare("rich", "export.txt", NULL, 0);
        assert_true(bp_report_passed(report));
        assert_measured(report, "first_compared_clock", LINE_100 + 100, 0);
        bp_report_destroy(report);
    }
}

static void taps_show_the_first_stage(void **state)
{
    (void)state;
    expect_exit(0, "m='backporch vectors make suite:pal --lines 64-70 --taps all --format vcd'; $m "
                   "-o tapped && $m --saturation 0.9 -o pale && $m --dds-phase 1 -o turned");
    bp_report *report = compare("tapped", "pale", NULL, 0);
    assert_text(report, "first_differing_stage", "u");
    assert_measured(report, "y_mismatches", 0, 0);
    bp_report_destroy(report);
    report = compare("tapped", "turned/vectors.vcd", NULL, 0);
    assert_text(report, "first_differing_stage", "phase");
    bp_report_destroy(report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_latency_is_found),
        cmocka_unit_test(one_wrong_word_is_placed),
        cmocka_unit_test(a_tolerance_passes_small_errors),
        cmocka_unit_test(wiring_faults_are_named),
        cmocka_unit_test(faults_of_the_colour_are_named),
        cmocka_unit_test(nothing_passes_by_default),
        cmocka_unit_test(analysers_and_simulators_are_read),
        cmocka_unit_test(taps_show_the_first_stage),
    };
    return cmocka_run_group_tests(tests, make_set, leave_scratch_folder);
}
