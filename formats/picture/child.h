/* A program run with no shell, whose output is read and whose messages are kept. */
#ifndef FORMATS_PICTURE_CHILD_H
#define FORMATS_PICTURE_CHILD_H

#include <stdio.h>
#include <sys/types.h>

#include "formats/byte_source.h"

/* Start from {0}. */
typedef struct {
    pid_t pid;           /* 0 once it has ended */
    byte_source *output; /* its standard output */
    FILE *log;           /* its standard error: a file, so that it never waits for us */
    int exit_status;     /* once it has ended; 128 and up for a signal */
} child;

/* Looks for arguments[0] on PATH, and gives it `input` as its standard input. `name` is the file
 * that messages speak of. Close the child also on failure. */
bp_status child_start(child *self, const char *const *arguments, int input, const char *name,
                      bp_error *error);

/* Waits for the end of a child whose output has ended. */
void child_wait(child *self);

/* Ends a child that still runs. Its log stays readable. */
void child_stop(child *self);

void child_close(child *self);

/* A nameless temporary file that no child inherits by accident. */
bp_status child_temporary_file(const char *name, FILE **file, bp_error *error);

/* Two joined descriptors, likewise. They are sockets, so that a write need not raise SIGPIPE. */
bp_status child_channel(const char *name, int ends[2], bp_error *error);

#endif
