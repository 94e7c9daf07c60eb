/* vectors make and verify. */
#include <backporch/backporch.h>

#include "formats/text/json_file.h"
#include "tests/support/testing.h"

static void locked_words_are_those_of_encode(void **state)
{
    (void)state;
    static const struct {
        const char *encode;
        const char *make;
        int first_clock;
    } cases[] = {{"", "", 44},
                 {"-s ntsc --dds free", "--detect", 900900 + 52},
                 {"-s pal-m --luma-notch --start-frame 3", "", 108}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_exit(0,
                    "backporch encode pattern:smpte -n 2 %s -o c.u16 --luma y.u16 && backporch "
                    "vectors make pattern:smpte -n 2 %s %s --format bin -o set",
                    cases[i].encode, cases[i].encode, cases[i].make);
        expect_exit(0, "cmp c.u16 set/cvbs.bin 0 %d && cmp y.u16 set/luma.bin 0 %d",
                    2 * cases[i].first_clock, 2 * cases[i].first_clock);
        expect_exit(0, "grep -A1 '\"compare\"' set/manifest.json | grep ': %d,'",
                    cases[i].first_clock);
    }
}

static void a_window_is_a_slice_of_the_whole(void **state)
{
    (void)state;
    expect_exit(0, "backporch vectors make suite:pal -n 2 --dds free -o whole && backporch vectors "
                   "make suite:pal --dds free --lines 650-660 -o part");
    expect_exit(0,
                "tail -n +45 part/cvbs.hex >a && tail -n +%d whole/cvbs.hex | head -n %d | cmp - a",
                649 * 1728 + 45, 11 * 1728);
    assert_contains(
        expect_exit(2, "backporch vectors make pattern:red -n 1 --lines 600-700 -o none")->err,
        "625 lines");
    assert_false(file_exists("none"));
}

static void digests_and_signatures_are_those_of_other_tools(void **state)
{
    (void)state;
    expect_exit(0, "backporch vectors make pattern:bars75 -n 1 --format bin --tables -o set1 "
                   "--threads 1 && backporch vectors make pattern:bars75 -n 1 --format bin "
                   "--tables -o set2 && diff -r set1 set2");
    expect_exit(0, "cd set1 && for f in *.hex *.bin; do grep -q $(sha256sum $f | cut -c1-64) "
                   "manifest.json || exit; done");
    /* gzip ends with the CRC-32 of its input. The second field starts at line 314. */
    expect_exit(0,
                "grep \"cvbs.: .$(tail -c +%d set1/cvbs.bin | gzip -1 | tail -c 8 | od -An -N4 "
                "-tx4 | tr -d ' ')\" set1/manifest.json",
                2 * (44 + 313 * 1728) + 1);
    /* round(511 sin(pi / 2048)) and 511, moved up by 6 bits. */
    assert_string_equal(expect_exit(0, "sed -n '1p;$p' set1/table-dds-quarter.hex")->out,
                        "0040\n7fc0\n");
}

static void every_format_holds_the_same_words(void **state)
{
    (void)state;
    expect_exit(0,
                "backporch vectors make suite:ntsc --lines 30-32 --taps all --format all -o set");
    expect_exit(0, "for f in cvbs.bin vectors.csv vectors.vcd; do backporch vectors compare set "
                   "set/$f | grep -E 'compared_pct +100' || exit; done");
    expect_exit(
        0,
        "tail -n +2 set/vectors.csv | cut -d, -f3 | xargs printf '%%03x\\n' | cmp - set/cvbs.hex");
    /* Blanking is 240, and C rests at 512. */
    assert_contains(expect_exit(0, "grep '^V { inputs' set/vectors.stil | sed -n '1p;244p'")->out,
                    "V { inputs=01111111111; outputs=XXXXXXXXXXXXXXXXXXXXXXXXXXXXXX; }\n"
                    "V { inputs=00001000000; outputs=");
    expect_exit(0, "grep -c 'outputs=LLHHHHLLLLLLHHHHLLLLHLLLLLLLLL' set/vectors.stil");
}

static void a_verbatim_stream_keeps_its_faults(void **state)
{
    (void)state;
    expect_exit(0,
                "backporch stream pattern:red -n 1 -o s.656 && printf A | dd of=s.656 bs=1 "
                "seek=172800 conv=notrunc 2>&1 && backporch vectors make s.656 --verbatim -o raw");
    assert_string_equal(expect_exit(0, "sed -n 172801p raw/stimulus.hex")->out, "104\n");
    expect_exit(1, "grep s.656 raw/manifest.json");
}

static void verify_finds_damage_and_another_model(void **state)
{
    (void)state;
    expect_exit(
        0, "for s in dds dac 'pal --lines 22-26 --taps all --tables --hue 12.5 --format all'; do "
           "backporch vectors make suite:$s -o v && backporch vectors verify v || exit; done");
    assert_contains(
        expect_exit(1,
                    "cp -r v v1 && sed -i '99s/.*/3ff/' v1/luma.hex && backporch vectors verify v1")
            ->out,
        "luma.hex");
    expect_exit(2, "backporch vectors compare v1 v/luma.hex --channel luma");
    assert_contains(
        expect_exit(1, "sed -i \"s/$(sha256sum v/luma.hex | cut -c1-64)/$(sha256sum v1/luma.hex | "
                       "cut -c1-64)/\" v1/manifest.json && backporch vectors verify v1")
            ->out,
        "makes another luma.hex");
    expect_exit(1, "cp -r v v2 && rm v2/stimulus.hex && backporch vectors verify v2");
    expect_exit(1, "cp -r v v3 && sed -i 's/\"hue\": 12.5/\"hue\": 0/' v3/manifest.json && "
                   "backporch vectors verify v3");
    assert_contains(expect_exit(2, "sed -i 's/\"version\": 1/\"version\": 2/' v3/manifest.json && "
                                   "backporch vectors verify v3")
                        ->err,
                    "later release");
}

static void the_suites_are_as_their_golden_manifests(void **state)
{
    (void)state;
    for (size_t i = 0; bp_suite_at(i); i++) {
        const char *name = bp_suite_at(i)->name;
        expect_exit(0,
                    "backporch vectors make suite:%s --manifest-only -o %s && cmp %s/manifest.json "
                    "\"$BACKPORCH_SOURCE/vectors/golden/%s.json\"",
                    name, name, name, name);
        expect_exit(0,
                    "grep \"^%d %s $(grep '\"sha256\"' %s/manifest.json | sha256sum | cut "
                    "-c1-32)$\" \"$BACKPORCH_SOURCE/vectors/golden/revisions.txt\"",
                    bp_model_revision(), name, name);
    }
    json_t *root = NULL;
    bp_error error;
    int seen[3] = {0};
    assert_ok(json_file_load("faults/manifest.json", METADATA_JSON_MIB, &root, &error));
    assert_int_equal(json_unpack(root, "{s{s{si} s{si} s{s{si}}}}", "coverage",
                                 "decoder_transitions", "seen", &seen[0], "table_addresses", "seen",
                                 &seen[1], "output_codes", "cvbs", "seen", &seen[2]),
                     0);
    assert_memory_equal(seen, ((int[]){22, 2048, 1024}), sizeof seen);
    json_decref(root);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(locked_words_are_those_of_encode),
        cmocka_unit_test(a_window_is_a_slice_of_the_whole),
        cmocka_unit_test(digests_and_signatures_are_those_of_other_tools),
        cmocka_unit_test(every_format_holds_the_same_words),
        cmocka_unit_test(a_verbatim_stream_keeps_its_faults),
        cmocka_unit_test(verify_finds_damage_and_another_model),
        cmocka_unit_test(the_suites_are_as_their_golden_manifests),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
