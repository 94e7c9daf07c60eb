#include "core/timecode.h"

#include <string.h>

/* Drop frame leaves out numbers 0 and 1 in nine minutes of ten. */
enum {
    DROPPED = 2,
    SHORT_MINUTE_FRAMES = 60 * 30 - DROPPED,
    TEN_MINUTE_FRAMES = 10 * SHORT_MINUTE_FRAMES + DROPPED
};

const char *timecode_read(const char *text, int rate, timecode *code)
{
    int parts[4];
    bool drops = false;
    for (int i = 0; i < 4; i++, text += 2) {
        if (i > 0 && !(*text && strchr(":;.,", *text))) {
            return NULL;
        }
        drops = i > 0 && *text++ != ':';
        if (strspn(text, "0123456789") != 2) {
            return NULL;
        }
        parts[i] = 10 * (text[0] - '0') + text[1] - '0';
    }
    *code = (timecode){parts[0], parts[1], parts[2], parts[3], drops};
    return parts[0] < 24 && parts[1] < 60 && parts[2] < 60 && parts[3] < rate &&
                   (!drops || rate == 30)
               ? text
               : NULL;
}

int64_t timecode_to_frames(timecode code, int rate)
{
    const int64_t minutes = 60 * code.hours + code.minutes;
    return (60 * minutes + code.seconds) * rate + code.frames -
           (code.drops ? DROPPED * (minutes - minutes / 10) : 0);
}

timecode timecode_of_frames(int64_t frames, int rate, bool drops)
{
    int number = (int)(frames % timecode_to_frames((timecode){.hours = 24, .drops = drops}, rate));
    if (drops) {
        const int rest = number % TEN_MINUTE_FRAMES;
        number += DROPPED * (9 * (number / TEN_MINUTE_FRAMES) +
                             (rest > DROPPED ? (rest - DROPPED) / SHORT_MINUTE_FRAMES : 0));
    }
    return (timecode){number / rate / 3600, number / rate / 60 % 60, number / rate % 60,
                      number % rate, drops};
}
