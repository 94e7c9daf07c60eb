/* The encoder chip: one BT.656 word in, and one code for each DAC out, per 27 MHz clock.
 * docs/arithmetic.md defines every bit. */
#ifndef BACKPORCH_ENCODER_H
#define BACKPORCH_ENCODER_H

#include "setting.h"
#include "standard.h"

typedef enum {
    BP_DDS_LOCKED, /* the tuning word's remainder is made up: exact frequency */
    BP_DDS_FREE,   /* the truncated word, never corrected */
} bp_dds_mode;

typedef enum {
    BP_AXES_UV,
    BP_AXES_IQ,        /* NTSC only: axes turned by 33 degrees, equal bands */
    BP_AXES_IQ_NARROW, /* NTSC only: Q limited to 0.5 MHz */
} bp_chroma_axes;

typedef enum {
    BP_LUMA_FULL,
    BP_LUMA_4_2_MHZ,
    BP_LUMA_5_MHZ,
    BP_LUMA_5_5_MHZ,
    BP_LUMA_6_MHZ,
} bp_luma_lowpass;

typedef enum {
    BP_SETUP_STANDARD,
    BP_SETUP_ON, /* 7.5 % of white */
    BP_SETUP_OFF,
} bp_setup;

/* What the three DACs carry, in the order of bp_channels. */
typedef enum {
    BP_SIGNALS_COMPOSITE, /* CVBS, Y, C */
    BP_SIGNALS_RGB,       /* G with sync, B, R */
    BP_SIGNALS_YPBPR,     /* Y with sync, Pb, Pr */
} bp_signals;

/* Start from bp_encoder_config_default(): later releases may add members at the end. */
typedef struct {
    const bp_standard *standard; /* NULL: `pal` or `ntsc`, as the detector finds */
    int64_t start_frame;         /* frames since the start of a colour sequence, at reset */
    bp_dds_mode dds_mode;
    int64_t dds_accumulator_bits;
    int64_t dds_phase_bits;
    int64_t dds_amplitude_bits;
    int64_t dds_word;     /* 0: the standard's. A word of one's own runs free. */
    double dds_phase_deg; /* at 0H of line 1 of field 1 */
    bool dds_reset;       /* return to that phase every colour sequence */
    bp_chroma_axes chroma_axes;
    bp_luma_lowpass luma_lowpass;
    bool luma_notch;
    double hue_deg;    /* turns the picture's chroma against the burst */
    double saturation; /* 1 is nominal */
    bp_setup setup;
    bool monochrome; /* no chroma and no burst */
    bool unblanked;  /* all 720 pixels pass */
    int64_t output_bits;
    bool hold_compensation; /* makes up for the DACs' sin x / x */
    const char *pass_lines; /* such as "17-22,330": unblanked, with no set-up, hue or prefilter */
    bp_signals signals;
} bp_encoder_config;

/* Where a run puts its codes, right-aligned. Any of the three may be NULL. */
typedef struct {
    uint16_t *cvbs;
    uint16_t *luma;
    uint16_t *chroma;
} bp_channels;

/* What the encoder has seen since reset. Later releases may add members at the end. */
typedef struct {
    const bp_standard *standard; /* in use now */
    int detected_lines;          /* 525 or 625; 0 until a whole field has been counted */
    int line;                    /* of the next word */
    int word;                    /* of the next word in its line; 0 is the first of EAV */
    uint64_t corrected_codes;
    uint64_t uncorrectable_codes;
    uint64_t raster_jumps; /* times that a timing code moved the counters */
    uint64_t clipped_cvbs; /* samples, counted on the channels that were asked for */
    uint64_t clipped_luma;
    uint64_t clipped_chroma;
} bp_encoder_status;

/* Signals inside the chip, in the order of its stages. docs/vectors.md defines each. */
typedef enum {
    BP_TAP_DECODER,
    BP_TAP_FVH,
    BP_TAP_WORD,
    BP_TAP_LINE,
    BP_TAP_FRAME,
    BP_TAP_PHASE,
    BP_TAP_SINE,
    BP_TAP_COSINE,
    BP_TAP_SYNC,
    BP_TAP_GATE,
    BP_TAP_BURST,
    BP_TAP_Y,
    BP_TAP_U,
    BP_TAP_V,
    BP_TAP_U_KEYED,
    BP_TAP_V_KEYED,
    BP_TAP_COUNT,
} bp_tap;

/* Any of them may be NULL. A signed value is in two's complement, at the width of its tap. */
typedef struct {
    uint32_t *values[BP_TAP_COUNT];
} bp_taps;

typedef struct bp_encoder bp_encoder;

/* Rises with any change to the bits that some settings give. */
BP_API int bp_model_revision(void);

BP_API bp_encoder_config bp_encoder_config_default(void);

/* The members of bp_encoder_config by name. The table is static. */
BP_API const bp_setting *bp_encoder_settings(void);

/* Makes an encoder in its reset state; the caller destroys it. Returns BP_ERROR_ARGUMENT or
 * BP_ERROR_MEMORY and sets *encoder to NULL on failure. One encoder serves one thread at a time. */
BP_API bp_status bp_encoder_create(const bp_encoder_config *config, bp_encoder **encoder,
                                   bp_error *error);

/* NULL is allowed. */
BP_API void bp_encoder_destroy(bp_encoder *encoder);

/* After reset the encoder takes the next word for the first of line 1's EAV, in frame
 * `start_frame`, until timing codes tell it otherwise. */
BP_API void bp_encoder_reset(bp_encoder *encoder, uint64_t start_frame);

/* The same, at the first word of another line; one that the standard lacks is BP_ERROR_ARGUMENT. */
BP_API bp_status bp_encoder_reset_at_line(bp_encoder *encoder, uint64_t start_frame, int line,
                                          bp_error *error);

/* Clocks from a word to the sample at the same place in the line. So 0H of line 1 is sample
 * raster->zero_h_word + latency after reset. */
BP_API int bp_encoder_latency_clocks(const bp_encoder *encoder);

/* Runs `count` clocks, from 0 up; how the input is cut makes no difference. Words have 10 bits:
 * shift bytes left by two. All `count` samples are always written. Returns BP_ERROR_MISMATCH while
 * the detector's line count contradicts the configured standard, and otherwise BP_OK. */
BP_API bp_status bp_encoder_run(bp_encoder *encoder, const uint16_t *words, size_t count,
                                const bp_channels *out, bp_error *error);

/* The same, and writes `count` values of each tap that is wanted. `taps` may be NULL. */
BP_API bp_status bp_encoder_run_tapped(bp_encoder *encoder, const uint16_t *words, size_t count,
                                       const bp_channels *out, const bp_taps *taps,
                                       bp_error *error);

BP_API bp_encoder_status bp_encoder_get_status(const bp_encoder *encoder);

#endif
