#include "formats/picture/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/error.h"

extern char **environ;

bp_status child_temporary_file(const char *name, FILE **file, bp_error *error)
{
    *file = tmpfile();
    if (!*file) {
        return FAIL_SYSTEM(error, errno, "%s: cannot make a temporary file for ffmpeg", name);
    }
    (void)fcntl(fileno(*file), F_SETFD, FD_CLOEXEC);
    return BP_OK;
}

bp_status child_channel(const char *name, int ends[2], bp_error *error)
{
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return FAIL_SYSTEM(error, errno, "%s: cannot make a pipe for ffmpeg", name);
    }
    return BP_OK;
}

/* Returns 0 or an errno value. */
static int spawn(pid_t *pid, const char *const *arguments, const int descriptors[3])
{
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure) {
        return failure;
    }
    for (int i = 0; i < 3 && !failure; i++) {
        failure = posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    }
    if (!failure) {
        failure =
            posix_spawnp(pid, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    }
    (void)posix_spawn_file_actions_destroy(&actions);
    return failure;
}

bp_status child_start(child *self, const char *const *arguments, int input, const char *name,
                      bp_error *error)
{
    TRY(child_temporary_file(name, &self->log, error));
    int ends[2];
    TRY(child_channel(name, ends, error));
    pid_t pid = 0;
    const int failure = spawn(&pid, arguments, (const int[]){input, ends[1], fileno(self->log)});
    self->pid = failure ? 0 : pid;
    (void)close(ends[1]);
    TRY(byte_source_adopt(ends[0], name, &self->output, error));
    if (failure == ENOENT) {
        return FAIL(error, BP_ERROR_IO,
                    "%s: needs ffmpeg, and '%s' is not on PATH; "
                    "install it (apt install ffmpeg), or convert the file to Y4M",
                    name, arguments[0]);
    }
    return failure ? FAIL_SYSTEM(error, failure, "%s: cannot run %s", name, arguments[0]) : BP_OK;
}

void child_wait(child *self)
{
    if (self->pid == 0) {
        return;
    }
    /* Where the caller ignores SIGCHLD there is no status, and only the log tells of a fault. */
    int status = 0;
    while (waitpid(self->pid, &status, 0) < 0 && errno == EINTR) {
    }
    self->pid = 0;
    self->exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void child_stop(child *self)
{
    if (self->pid != 0) {
        (void)kill(self->pid, SIGKILL);
        child_wait(self);
    }
}

void child_close(child *self)
{
    child_stop(self);
    byte_source_close(self->output);
    if (self->log) {
        (void)fclose(self->log);
    }
    *self = (child){0};
}
