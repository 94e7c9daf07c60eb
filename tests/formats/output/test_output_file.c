#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats/output/output_file.h"
#include "tests/formats/output/expect.h"

static bp_error error;
static const char more_than_a_pipe_holds[2 << 20];

static bp_status put(const char *path, const char *text)
{
    return output_write_whole(path, OUTPUT_BINARY, text, strlen(text), &error);
}

static bp_status flood(int descriptor)
{
    char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    return output_write_whole(path, OUTPUT_BINARY, more_than_a_pipe_holds,
                              sizeof more_than_a_pipe_holds, &error);
}

static output_file *begin(const char *path, const char *text)
{
    output_file *file = NULL;
    assert_ok(output_file_open(path, OUTPUT_BINARY, &file, &error));
    assert_ok(output_file_write(file, text, strlen(text), &error));
    return file;
}

static void only_a_finished_file_replaces_the_old(void **state)
{
    (void)state;
    write_text("out", "old");
    output_file_discard(begin("out", "abandoned"));
    output_file_discard(begin("never", "abandoned"));
    assert_folder_holds("out ");
    output_file *file = begin("out", "new");
    assert_ok(output_file_finish(file, &error));
    assert_file_holds("out", "old");
    assert_ok(output_file_commit(&file, 1, &error));
    output_file_discard(file);
    assert_file_holds("out", "new");
    assert_folder_holds("out ");
}

static void one_failure_keeps_every_old_file(void **state)
{
    (void)state;
    write_text("first", "old 1");
    write_text("second", "old 2");
    output_file *files[] = {begin("first", "new"), NULL, begin("second", "new")};
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){5, before.rlim_max}), 0);
    const bp_status status = output_file_write(files[2], "too long", 8, &error);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);
    assert_refused(status, BP_ERROR_IO, "second: cannot write: File too large");
    assert_refused(output_file_commit(files, 3, &error), BP_ERROR_IO, "second: is incomplete");
    output_file_discard(files[0]);
    output_file_discard(files[2]);
    assert_file_holds("first", "old 1");
    assert_file_holds("second", "old 2");
    assert_folder_holds("first second ");
}

static void links_stay_and_their_targets_change(void **state)
{
    (void)state;
    expect_exit(0, "mkdir a b; echo old >b/real; ln -s ../b/real a/hop; ln -s a/hop link;"
                   "ln -s $PWD/b/later dangling; ln -s loop loop");
    assert_ok(put("link", "new"));
    assert_ok(put("dangling", "made"));
    assert_file_holds("b/real", "new");
    assert_file_holds("b/later", "made");
    expect_exit(0, "test -L link && test -L a/hop && test -L dangling");
    assert_refused(put("loop", "x"), BP_ERROR_IO, "symbolic links");
}

static void permissions_are_kept_or_follow_the_umask(void **state)
{
    (void)state;
    expect_exit(0, "touch kept locked; chmod 604 kept; chmod 444 locked");
    const mode_t before = umask(027);
    assert_ok(put("kept", "x"));
    assert_ok(put("fresh", "x"));
    umask(before);
    assert_string_equal(expect_exit(0, "stat -c %%a kept fresh")->out, "604\n640\n");
    assert_refused(put("locked", "x"), BP_ERROR_IO, "locked: is read-only");
    assert_file_holds("locked", "");
}

static void bad_paths_are_explained(void **state)
{
    (void)state;
    assert_refused(put("", "x"), BP_ERROR_ARGUMENT, "empty name");
    assert_refused(put(".", "x"), BP_ERROR_IO, "is a folder");
    assert_refused(put("none/out", "x"), BP_ERROR_IO, "there is no folder none/");
    assert_refused(put("none/", "x"), BP_ERROR_IO, "there is no folder none/");
    char name[300] = {0};
    memset(name, 'n', sizeof name - 1);
    assert_refused(put(name, "x"), BP_ERROR_IO, "too long");
    assert_folder_holds("");
    name[255] = '\0';
    assert_ok(put(name, "the longest name"));
    assert_file_holds(name, "the longest name");
}

static void standard_output_is_written_in_place(void **state)
{
    (void)state;
    write_text("log", "before ");
    const int saved = dup(STDOUT_FILENO);
    const int log = open("log", O_WRONLY | O_APPEND);
    assert_int_equal(fflush(stdout), 0);
    assert_int_equal(dup2(log, STDOUT_FILENO), STDOUT_FILENO);
    const bp_status dash = put("-", "dash ");
    const bp_status device = put("/dev/stdout", "device");
    assert_int_equal(dup2(saved, STDOUT_FILENO), STDOUT_FILENO);
    assert_int_equal(close(saved) | close(log), 0);
    assert_ok(dash);
    assert_ok(device);
    assert_file_holds("log", "before dash device");
    assert_folder_holds("log ");
}

static void a_named_pipe_is_written_in_place(void **state)
{
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    assert_ok(put("pipe", "through"));
    char got[16] = {0};
    assert_int_equal(read(reader, got, sizeof got - 1), 7);
    assert_string_equal(got, "through");
    output_file *file = begin("pipe", "");
    assert_int_equal(close(reader), 0);
    assert_refused(output_file_write(file, "x", 1, &error), BP_ERROR_CLOSED, "pipe: the reader");
    output_file_discard(file);
    expect_exit(0, "test -p pipe");
}

static void a_full_disk_is_named(void **state)
{
    (void)state;
    const int full = open("/dev/full", O_WRONLY);
    assert_refused(flood(full), BP_ERROR_IO, "No space left on device; free some space");
    assert_int_equal(close(full), 0);
}

static void do_nothing(int number)
{
    (void)number;
}

static void a_signal_cancels_a_stalled_write(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(sigaction(SIGALRM, &(struct sigaction){.sa_handler = do_nothing}, NULL), 0);
    assert_int_equal(setitimer(ITIMER_REAL, &(struct itimerval){{0, 5000}, {0, 5000}}, NULL), 0);
    const bp_status status = flood(ends[1]);
    assert_int_equal(setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL), 0);
    assert_refused(status, BP_ERROR_CANCELLED, "interrupted");
    assert_int_equal(close(ends[0]) | close(ends[1]), 0);
}

static void a_non_blocking_pipe_gets_every_byte(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(fcntl(ends[1], F_SETFL, O_NONBLOCK), 0);
    const pid_t writer = fork();
    if (writer == 0) {
        _exit((int)flood(ends[1]));
    }
    assert_int_equal(close(ends[1]), 0);
    assert_string_equal(expect_exit(0, "wc -c <&%d", ends[0])->out, "2097152\n");
    int status = -1;
    assert_int_equal(waitpid(writer, &status, 0), writer);
    assert_int_equal(status | close(ends[0]), 0);
}

int main(void)
{
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(only_a_finished_file_replaces_the_old),
        SCRATCH_TEST(one_failure_keeps_every_old_file),
        SCRATCH_TEST(links_stay_and_their_targets_change),
        SCRATCH_TEST(permissions_are_kept_or_follow_the_umask),
        SCRATCH_TEST(bad_paths_are_explained),
        SCRATCH_TEST(standard_output_is_written_in_place),
        SCRATCH_TEST(a_named_pipe_is_written_in_place),
        SCRATCH_TEST(a_full_disk_is_named),
        SCRATCH_TEST(a_signal_cancels_a_stalled_write),
        SCRATCH_TEST(a_non_blocking_pipe_gets_every_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
