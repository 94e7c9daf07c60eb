/* Names that users type: any case, '_' for '-', and a suggestion for a slip. */
#ifndef CORE_NAMES_H
#define CORE_NAMES_H

#include <backporch/setting.h>

bool names_equal(const char *a, const char *b);

/* As strncmp == 0. Unlike strncasecmp, neither depends on the locale. */
bool names_agree(const char *a, const char *b, size_t length);

/* Finds `typed` in `names`, which ends with NULL. The error calls it an unknown `what`, suggests
 * the nearest name and lists them all. */
bp_status names_find(const char *what, const char *typed, const char *const *names, size_t *index,
                     bp_error *error);

/* The same for names with commas between, or "all": bit i of *chosen is name i. NULL is none. */
bp_status names_choose(const char *what, const char *typed, const char *const *names,
                       unsigned *chosen, bp_error *error);

#endif
