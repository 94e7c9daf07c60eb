/* What every part of libbackporch shares: version, errors, and the observer of a long job. */
#ifndef BACKPORCH_BASE_H
#define BACKPORCH_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define BP_LINKAGE extern "C"
#else
#define BP_LINKAGE
#endif
#ifdef __GNUC__
#define BP_API BP_LINKAGE __attribute__((visibility("default")))
#else
#define BP_API BP_LINKAGE
#endif

/* The chip's clock: one BT.656 word in and one sample out per period. */
#define BP_CLOCK_HZ 27000000

/* As a sample rate: four times the subcarrier. */
#define BP_RATE_4FSC (-1.0)

typedef enum {
    BP_OK = 0,
    BP_ERROR_ARGUMENT,  /* a setting or a name is wrong */
    BP_ERROR_MEMORY,    /* an allocation failed */
    BP_ERROR_IO,        /* the system refused an open, a read or a write */
    BP_ERROR_FORMAT,    /* the input is damaged, cut off, or of no known kind */
    BP_ERROR_MISMATCH,  /* the input contradicts a setting */
    BP_ERROR_CANCELLED, /* the observer asked to stop */
    BP_ERROR_CLOSED,    /* the reader of a pipe went away */
} bp_status;

/* Filled in by any call that does not return BP_OK. A call may be given NULL instead. */
typedef struct {
    bp_status status;
    char message[1024]; /* the file, the place, the cause and the way out */
} bp_error;

typedef enum {
    BP_NOTE,    /* worth knowing; the result is as asked */
    BP_WARNING, /* the input was at fault, or the result is not all that was asked */
} bp_severity;

/* How a job talks to its caller. The observer and each of its functions may be NULL. Calls never
 * overlap, but may come from a worker thread. */
typedef struct {
    void (*message)(void *context, bp_severity severity, const char *text);
    /* `total` is 0 when unknown. Returning false ends the job with BP_ERROR_CANCELLED. */
    bool (*progress)(void *context, uint64_t done, uint64_t total);
    void *context;
} bp_observer;

/* The library's version, such as "0.1.0". The string is static. */
BP_API const char *bp_version(void);

#endif
