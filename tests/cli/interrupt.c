/* Long jobs on a terminal. */
#include <fcntl.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "tests/support/testing.h"

static void await(int terminal, const char *text)
{
    char shown[4096] = "";
    for (size_t length = 0; !strstr(shown, text); length++) {
        require(length + 1 < sizeof shown && read(terminal, shown + length, 1) == 1,
                "'%s' never came after: %s", text, shown);
    }
}

static void progress_shows_and_ctrl_c_leaves_no_file(void **state)
{
    (void)state;
    static const char *const jobs[] = {
        "encode pattern:bars75 -n 1e4 --dac typical -o a.tbc",
        "vectors make pattern:bars75 -n 1000 -o set",
        "dac --mismatch 0.02 --trials 1e6 --plot a.png",
        "sdi link --bits 1e9 --plot a.png",
        "vga pattern:smpte -n 1e4 -o a.vga",
    };
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
        if (terminal < 0) {
            skip(); /* a chroot without /dev/pts */
        }
        require(grantpt(terminal) == 0 && unlockpt(terminal) == 0, "no pseudo-terminal");
        /* A shell starts background jobs deaf to SIGINT. */
        const char *number =
            expect_exit(0, "exec 2>%s; env --default-signal=INT backporch %s & echo $!",
                        ptsname(terminal), jobs[i])
                ->out;
        const pid_t job = (pid_t)strtol(number, NULL, 10);
        require(job > 1, "no process number in '%s'", number);
        await(terminal, " %");
        assert_int_equal(kill(job, SIGINT), 0);
        /* As timeout(1) does; the job may be gone by then. */
        (void)nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
        (void)kill(job, SIGINT);
        await(terminal, "no file was replaced");
        assert_string_equal(run_shell("ls -A")->out, "");
        assert_int_equal(close(terminal), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(progress_shows_and_ctrl_c_leaves_no_file)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
