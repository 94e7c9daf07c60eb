/* The built-in test patterns, which any job takes as the input "pattern:NAME".
 * docs/patterns.md gives their positions and levels. */
#ifndef BACKPORCH_PATTERN_H
#define BACKPORCH_PATTERN_H

#include "base.h"

typedef struct {
    const char *name;
    const char *description; /* one line */
} bp_pattern;

/* The patterns in turn; NULL past the last. The library owns them. */
BP_API const bp_pattern *bp_pattern_at(size_t index);

#endif
