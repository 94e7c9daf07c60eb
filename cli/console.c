/* Messages, progress, signals and exit status. */
#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli.h"

static const double progress_period_s = 0.25;

/* timeout(1) signals the process and then its group, which is one request. */
static const long long same_request_ms = 500;

static atomic_int caught_signal;
static atomic_llong caught_ms;
static bool on_terminal;
static bool progress_shown;
static bool output_is_taken;
static double progress_due_s;

static double now_s(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* A second request kills at once. */
static void note_signal(int number)
{
    const long long now_ms = 1 + (long long)(1000 * now_s());
    long long first_ms = 0;
    if (!atomic_compare_exchange_strong(&caught_ms, &first_ms, now_ms) &&
        now_ms - first_ms > same_request_ms) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
    atomic_store(&caught_signal, number);
    (void)alarm(1);
}

/* A signal can slip in between two calls, or end one with a short count: keep interrupting. */
static void interrupt_again(int number)
{
    (void)number;
    (void)alarm(1);
}

void console_start(void)
{
    /* No SA_RESTART: a read from a stalled pipe must return. */
    const struct sigaction action = {.sa_handler = note_signal};
    const int stopping[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof stopping / sizeof stopping[0]; i++) {
        struct sigaction inherited;
        if (sigaction(stopping[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
            (void)sigaction(stopping[i], &action, NULL);
        }
    }
    (void)sigaction(SIGALRM, &(struct sigaction){.sa_handler = interrupt_again}, NULL);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    on_terminal = isatty(STDERR_FILENO);
    progress_due_s = now_s() + progress_period_s;
}

static void clear_progress(void)
{
    if (progress_shown) {
        (void)fputs("\r\033[K", stderr);
        progress_shown = false;
    }
}

static void show_message(void *context, bp_severity severity, const char *text)
{
    (void)context;
    clear_progress();
    (void)fprintf(stderr, "backporch: %s: %s\n", severity == BP_WARNING ? "warning" : "note", text);
}

static bool show_progress(void *context, uint64_t done, uint64_t total)
{
    (void)context;
    if (on_terminal && now_s() >= progress_due_s) {
        progress_due_s = now_s() + progress_period_s;
        progress_shown = true;
        if (total) {
            (void)fprintf(stderr, "\r%3.0f %%", 100.0 * (double)done / (double)total);
        } else {
            (void)fprintf(stderr, "\r%" PRIu64 " done", done);
        }
    }
    return atomic_load(&caught_signal) == 0;
}

const bp_observer *console_observer(void)
{
    static const bp_observer observer = {.message = show_message, .progress = show_progress};
    return &observer;
}

int console_status(bp_status status, const bp_error *error)
{
    clear_progress();
    /* A reader that has had enough, such as head, is no fault. */
    if (status == BP_OK || status == BP_ERROR_CLOSED) {
        return EXIT_PASSED;
    }
    (void)fprintf(stderr, "backporch: %s\n", error->message);
    return EXIT_COULD_NOT_RUN;
}

int console_strict_status(bp_status status, bool check_failed, const bp_error *error)
{
    const int exit_status = console_status(status, error);
    return exit_status == EXIT_PASSED && check_failed ? EXIT_CHECK_FAILED : exit_status;
}

void console_keep_clear_of(const char *path)
{
    output_is_taken = path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

int console_report(bp_status status, bp_report *report, bool json, bp_error *error)
{
    char *text = NULL;
    if (status == BP_OK) {
        status = (json ? bp_report_to_json : bp_report_to_table)(report, &text, error);
    }
    int exit_status = console_status(status, error);
    if (status == BP_OK) {
        (void)fputs(text, output_is_taken ? stderr : stdout);
        exit_status = bp_report_passed(report) ? EXIT_PASSED : EXIT_CHECK_FAILED;
    }
    free(text);
    bp_report_destroy(report);
    return exit_status;
}

int console_finish(int exit_status)
{
    if ((fflush(stdout) != 0 || ferror(stdout)) && errno != EPIPE) {
        (void)fprintf(stderr, "backporch: standard output: cannot write: %s\n", strerror(errno));
        exit_status = EXIT_COULD_NOT_RUN;
    }
    const int number = atomic_load(&caught_signal);
    if (number) {
        (void)raise(number);
    }
    return exit_status;
}
