/* Time codes of 25 frames a second, or of 30 with or without drop frame (IEC 60461). */
#ifndef CORE_TIMECODE_H
#define CORE_TIMECODE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int hours;
    int minutes;
    int seconds;
    int frames;
    bool drops;
} timecode;

/* HH:MM:SS:FF, or with ';' or '.' before the frames for drop frame. Returns the end of it, or NULL
 * if it is none at this rate. */
const char *timecode_read(const char *text, int rate, timecode *code);

/* Frames since midnight, and back. */
int64_t timecode_to_frames(timecode code, int rate);
timecode timecode_of_frames(int64_t frames, int rate, bool drops);

#endif
