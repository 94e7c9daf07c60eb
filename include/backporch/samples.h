/* Files of samples. docs/files.md defines each format and the sidecar. */
#ifndef BACKPORCH_SAMPLES_H
#define BACKPORCH_SAMPLES_H

#include "base.h"

/* All are little-endian. The first five have no header. */
typedef enum {
    BP_FORMAT_AUTO = 0, /* from the file's extension; U16 where that does not say */
    BP_FORMAT_U16,      /* DAC codes, right-aligned */
    BP_FORMAT_U8,       /* the codes rounded to 8 bits */
    BP_FORMAT_S16,      /* 32768 a volt, blanking at 0 */
    BP_FORMAT_S8,       /* 128 a volt, blanking at 0 */
    BP_FORMAT_F32,      /* volts, blanking at 0 */
    BP_FORMAT_WAV,      /* the samples of S16 */
    BP_FORMAT_FLAC,     /* likewise */
    BP_FORMAT_TBC,      /* ld-decode's */
    BP_FORMAT_CVBS,     /* the CVBS File Format: CVBS_U10_4FSC, and its other encodings */
    BP_FORMAT_CVBS_U16,
    BP_FORMAT_CVBS_TPG21,
    BP_FORMAT_CVBS_S16,
} bp_sample_format;

typedef enum {
    BP_CHANNEL_CVBS,
    BP_CHANNEL_LUMA,   /* S-Video Y, with sync */
    BP_CHANNEL_CHROMA, /* S-Video C */
    BP_CHANNEL_GREEN,
    BP_CHANNEL_BLUE,
    BP_CHANNEL_RED,
    BP_CHANNEL_Y,
    BP_CHANNEL_PB,
    BP_CHANNEL_PR,
} bp_channel;

#endif
