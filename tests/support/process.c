#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/testing.h"

static command_result result;

static void take_text(FILE *file, char *text, size_t size)
{
    rewind(file);
    text[fread(text, 1, size - 1, file)] = '\0';
    assert_int_equal(fclose(file), 0);
}

static void run(const char *command)
{
    FILE *out = tmpfile();
    FILE *err = tmpfile();
    require(out && err, "cannot make a temporary file");
    const pid_t child = fork();
    require(child >= 0, "cannot fork");
    if (child == 0) {
        if (freopen("/dev/null", "r", stdin) && dup2(fileno(out), STDOUT_FILENO) >= 0 &&
            dup2(fileno(err), STDERR_FILENO) >= 0) {
            execlp("bash", "bash", "-c", "PATH=${BACKPORCH%/*}:$PATH; eval \"$0\"", command, NULL);
        }
        _exit(127);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    result.exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    take_text(out, result.out, sizeof result.out);
    take_text(err, result.err, sizeof result.err);
}

const command_result *run_shell(const char *format, ...)
{
    char command[8192];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    run(command);
    return &result;
}

const command_result *expect_exit(int exit_status, const char *format, ...)
{
    char command[8192];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    run(command);
    if (result.exit_status != exit_status) {
        fail_msg("%s\nexit %d, not %d\n%.600s", command, result.exit_status, exit_status,
                 result.err);
    }
    return &result;
}
