/* Runs the commands that the manual and the help show, as they are written, on an installation. */
#include "tests/release/staged.h"

/* The files that stand for the reader's own. */
#define CLIP "ffmpeg -v error -f lavfi -i testsrc2=s=720x576:r=25:d=0.2 clip.mp4"

static void run_commands(const char *page, const char *commands)
{
    write_text("commands", commands);
    const command_result *result = run_shell(
        INSTALLED
        "export CPATH=$PREFIX/include LIBRARY_PATH=$LIBDIR LD_LIBRARY_PATH=$LIBDIR "
        "DOCS=$PREFIX/share/doc/backporch/docs; rm -rf page && mkdir page && cd page && "
        "cp ../clip.mp4 . && bash -ex ../commands >../printed 2>&1 && ! grep FAIL ../printed || "
        "{ tail -n 20 ../printed; false; }");
    require(result->exit_status == 0, "%s:\n%s", page, result->out);
}

/* A command is indented by four spaces, outside a fenced block. The project's own scripts cannot
 * run inside a test, so CI must call them. */
static void every_page_runs(void **state)
{
    (void)state;
    char *pages =
        strdup(expect_exit(0, CLIP " && cd \"$BACKPORCH_SOURCE\" && ls README.md docs/*.md")->out);
    require(pages, "no memory");
    size_t count = 0;
    for (char *page = strtok(pages, "\n"); page; page = strtok(NULL, "\n")) {
        expect_exit(1, "grep -E '^```(sh|bash)?$' \"$BACKPORCH_SOURCE/%s\" | grep -E 'sh$'", page);
        const char *commands =
            expect_exit(0,
                        "awk '/^```/ {fenced = !fenced} !fenced && /^    scripts/ "
                        "{print \"grep -qx \" $1 \" \\\"$BACKPORCH_SOURCE/.ci/run\\\"\"; next} "
                        "!fenced && /^    [^ ]/' \"$BACKPORCH_SOURCE/%s\"",
                        page)
                ->out;
        count += *commands != '\0';
        run_commands(page, commands);
    }
    free(pages);
    assert_true(count > 15);
}

static void every_command_has_an_example_that_runs(void **state)
{
    (void)state;
    run_commands(
        "help",
        "backporch encode pattern:bars75 --rate 40M -n 2 -o capture.s16\n"
        "echo '{\"version\": 1, \"limits\": {\"sch_phase_deg\": {\"high\": 5}}}' >ours.json\n"
        "backporch vectors make pattern:bars75 -s ntsc -n 1 --format vcd,csv -o device\n"
        "mv device/vectors.vcd dump.vcd\n"
        "sed '1s/luma/dac_y/; 90000q' device/vectors.csv >ila.csv\n"
        "while read -r _ name; do\n"
        "    examples=$(backporch $name --help | sed -n '/^Examples:/,/^$/s/^  //p')\n"
        "    [[ $examples == *\"backporch $name\"* ]]\n"
        "    eval \"$examples\" </dev/null\n"
        "done < <(grep '^.SS' \"$PREFIX/share/man/man1/backporch.1\")\n"
        "test -s card.png\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_page_runs),
                                       cmocka_unit_test(every_command_has_an_example_that_runs)};
    return cmocka_run_group_tests(tests, stage_installation, leave_scratch_folder);
}
