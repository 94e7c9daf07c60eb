/* What `meson install` gives, and the project as a subproject. */
#include "tests/release/staged.h"

static void the_command_finds_its_library_anywhere(void **state)
{
    (void)state;
    assert_contains(
        expect_exit(0, INSTALLED "ldd $PREFIX/bin/backporch | grep libbackporch.so.0")->out,
        "/root/");
    assert_contains(expect_exit(0, INSTALLED "pkg-config --modversion backporch")->out,
                    bp_version());
    expect_exit(0, INSTALLED "backporch encode pattern:bars75 -o a.u16 && backporch measure a.u16");
}

static void the_library_exports_what_the_headers_declare(void **state)
{
    (void)state;
    assert_string_equal(
        run_shell(INSTALLED
                  "diff <(nm -D --defined-only $LIBDIR/libbackporch.so | cut -d' ' -f3 | sort) "
                  "<(cat $PREFIX/include/backporch/*.h | tr -d '\\n' | grep -oP 'BP_API "
                  "[^(;#]*\\Kbp_\\w+(?=\\()' | sort) "
                  "&& echo same")
            ->out,
        "same\n");
}

static void each_header_compiles_alone(void **state)
{
    (void)state;
    expect_exit(0, INSTALLED
                "for header in $PREFIX/include/backporch/*.h; do "
                "for compiler in 'cc -xc -std=c11' 'c++ -xc++ -std=c++11'; do "
                "echo \"#include <backporch/${header##*/}>\" | $compiler -I$PREFIX/include "
                "-Wall -Wextra -Wpedantic -Werror -fsyntax-only - || exit; done; done");
    write_text("a.cpp", "#include <backporch/backporch.h>\nint main() { return !bp_version(); }\n");
    expect_exit(
        0, INSTALLED
        "c++ a.cpp $(pkg-config --cflags --libs backporch) && LD_LIBRARY_PATH=$LIBDIR ./a.out");
}

/* The truncated PAL word is 1.2774 Hz low. */
static void the_example_builds_with_pkg_config(void **state)
{
    (void)state;
    assert_contains(expect_exit(0, INSTALLED
                                "meson setup example $PREFIX/share/doc/backporch/docs/examples && "
                                "ninja -C example && example/subcarrier")
                        ->out,
                    "off by -1.28 Hz");
}

static void the_example_builds_with_a_subproject(void **state)
{
    (void)state;
    assert_contains(
        expect_exit(0, "cp -r \"$BACKPORCH_SOURCE/docs/examples\" parent && cd parent && "
                       "mkdir subprojects && ln -s \"$BACKPORCH_SOURCE\" subprojects/backporch && "
                       "meson setup build --force-fallback-for backporch --buildtype plain && "
                       "ninja -C build subcarrier >log && build/subcarrier")
            ->out,
        "off by -1.28 Hz");
}

static void the_manual_page_has_every_command(void **state)
{
    (void)state;
    const char *page = expect_exit(0, INSTALLED "cat $PREFIX/share/man/man1/backporch.1")->out;
    assert_contains(page, ".SS encode\n");
    assert_contains(page, ".SS sdi link\n");
    assert_contains(page, "\\-\\-hsync\\-jitter\\-ns");
}

static void bash_completes_commands_options_and_names(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"mea", "measure"},
                                           {"vectors ver", "verify"},
                                           {"sdi link --swe", "--sweep"},
                                           {"encode x -s ntsc-j", "ntsc-j"},
                                           {"encode x --dds f", "free"},
                                           {"encode pattern : zo", "zone-plate"},
                                           {"vectors make suite : fa", "faults"},
                                           {"pll --mode 800x600@8", "800x600@85"},
                                           {"measure a", ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(
            expect_exit(0,
                        INSTALLED
                        ". $PREFIX/share/bash-completion/completions/backporch && "
                        "COMP_WORDS=(backporch %s) COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
                        "_backporch; echo -n ${COMPREPLY[*]}",
                        cases[i][0])
                ->out,
            cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_command_finds_its_library_anywhere),
        cmocka_unit_test(the_library_exports_what_the_headers_declare),
        cmocka_unit_test(each_header_compiles_alone),
        cmocka_unit_test(the_example_builds_with_pkg_config),
        cmocka_unit_test(the_example_builds_with_a_subproject),
        cmocka_unit_test(the_manual_page_has_every_command),
        cmocka_unit_test(bash_completes_commands_options_and_names),
    };
    return cmocka_run_group_tests(tests, stage_installation, leave_scratch_folder);
}
