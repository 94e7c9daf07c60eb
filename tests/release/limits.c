/* Past each stated limit there is a refusal that names it, within a small address space. */
#include "tests/support/testing.h"

#define CONFINED "ulimit -v 600000; "

static void what_is_too_large_is_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"echo 'YUV4MPEG2 W16385 H16 F25:1' | backporch encode - -o a.u16", "16384"},
        {"echo 'YUV4MPEG2 W16000 H16000 F25:1' | backporch encode - -o a.u16", "16384"},
        {"{ printf 'YUV4MPEG2 '; yes X | tr -d '\\n'; } | backporch encode - -o a.u16", "4096"},
        {"yes 1 | tr -d '\\n' | backporch measure - --format csv", "64 MiB"},
        {"yes 1 | tr -d '\\n' | backporch measure - --format hex --rate 27M", "64 MiB"},
        {"yes $(seq -s, 3000) | backporch measure - --format csv --rate 27M", "2048"},
        {"yes '[' | head -n 99999 >a.json; backporch dac --dac a.json", "depth"},
        {"yes ' ' | backporch dac --dac /dev/stdin", "MiB"},
        {"{ echo [; yes '{},' | head -n 15000000; } >a.json; backporch dac --dac a.json", "MiB"},
        {"seq 0 5000 | backporch dac --table -", "4095"},
        {"{ echo '# Hz S DB'; seq -f '%.0f 0 0 -1 0 0 0 0 0' 2000000; } >a.s2p; backporch sdi link "
         "--touchstone a.s2p",
         "1000000"},
        {"backporch vga pattern:black --mode '99 5000 5010 5020 5030 480 490 492 525' -o a.vga",
         "4096"},
        {"backporch encode pattern:black --text $(seq -s- 100) -o a.u16", "200"},
        {"backporch encode pattern:black --threads 65 -o a.u16", "64"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(expect_exit(2, CONFINED "%s", cases[i][0])->err, cases[i][1]);
    }
    assert_false(file_exists("a.u16"));
}

/* 1.3 GB of samples cannot be held in that space. */
static void long_signals_stream(void **state)
{
    (void)state;
    expect_exit(0,
                CONFINED "set -o pipefail; backporch encode pattern:bars75 -n 300 --format f32 | "
                         "backporch measure - --format f32 --rate 27M");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(what_is_too_large_is_refused),
                                       cmocka_unit_test(long_signals_stream)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
