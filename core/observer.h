/* Talking to a bp_observer, which may be NULL. */
#ifndef CORE_OBSERVER_H
#define CORE_OBSERVER_H

#include <backporch/base.h>

#include "core/common.h"

void observer_say(const bp_observer *observer, bp_severity severity, const char *format, ...)
    PRINTF_LIKE(3);

/* BP_ERROR_CANCELLED when the observer asks to stop. */
bp_status observer_progress(const bp_observer *observer, uint64_t done, uint64_t total,
                            bp_error *error);

#endif
