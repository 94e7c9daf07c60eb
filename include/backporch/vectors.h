/* Golden vectors: making a set, comparing a device with it, and verifying it. docs/vectors.md
 * defines the files. `observer` may be NULL. The caller destroys *report, which is NULL on failure;
 * a failed check fails the report, not the call. */
#ifndef BACKPORCH_VECTORS_H
#define BACKPORCH_VECTORS_H

#include "encoder.h"
#include "input.h"
#include "report.h"

typedef struct {
    const char *name; /* as an input: "suite:NAME" */
    const char *description;
} bp_suite;

/* The suites in turn; NULL past the last. They are static. */
BP_API const bp_suite *bp_suite_at(size_t index);

/* Start from bp_vectors_make_options_default(): later releases may add members at the end. */
typedef struct {
    bp_input input;
    bp_encoder_config encoder;
    const char *folder;  /* made if it is not there */
    const char *taps;    /* names with commas between, or "all"; NULL: none */
    const char *formats; /* besides hex, likewise: bin, csv, vcd, stil */
    const char *lines;   /* "20-25", counted on through the frames; NULL: all */
    bool tables;
    bool detect;   /* the chip finds the standard itself */
    bool verbatim; /* a BT.656 input is not repaired */
    bool manifest_only;
    int64_t threads;      /* 0: as many as help */
    const char *vga_mode; /* NULL: television; else a VESA mode or a modeline */
} bp_vectors_make_options;

BP_API bp_vectors_make_options bp_vectors_make_options_default(void);

/* The members by name, but for `input` and `encoder`. The table is static. */
BP_API const bp_setting *bp_vectors_make_settings(void);

BP_API bp_status bp_vectors_make(const bp_vectors_make_options *options,
                                 const bp_observer *observer, bp_error *error);

typedef enum {
    BP_DUMP_AUTO, /* from the content */
    BP_DUMP_HEX,
    BP_DUMP_VCD,
    BP_DUMP_CSV,
    BP_DUMP_BIN, /* little-endian words of 16 bits, or of 32 for a wider signal */
    BP_DUMP_U8,
} bp_dump_format;

/* Start from bp_vectors_compare_options_default(): later releases may add members at the end. */
typedef struct {
    const char *folder;
    const char *capture_path; /* a file, "-", or a folder of NAME.hex */
    const char *channel;      /* a signal of the set; NULL: its first output */
    const char *column;       /* its name in the capture; NULL: the same */
    const char *clock;        /* of a VCD; NULL: clk or clock */
    bp_dump_format format;
    int64_t tolerance_codes;
    double latency_clocks; /* NaN: find it */
} bp_vectors_compare_options;

BP_API bp_vectors_compare_options bp_vectors_compare_options_default(void);

/* The members by name, but for the first two. The table is static. */
BP_API const bp_setting *bp_vectors_compare_settings(void);

BP_API bp_status bp_vectors_compare(const bp_vectors_compare_options *options,
                                    const bp_observer *observer, bp_report **report,
                                    bp_error *error);

BP_API bp_status bp_vectors_verify(const char *folder, const bp_observer *observer,
                                   bp_report **report, bp_error *error);

#endif
