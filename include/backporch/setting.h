/* Settings by name. One table for each options struct serves the command line, its help, and the
 * record of settings that is stored beside a result. */
#ifndef BACKPORCH_SETTING_H
#define BACKPORCH_SETTING_H

#include "base.h"

typedef enum {
    BP_SETTING_FLAG,     /* bool: on or off */
    BP_SETTING_CHOICE,   /* an enum or int: the index into `choices` */
    BP_SETTING_INTEGER,  /* int64_t: decimal, or hexadecimal after 0x */
    BP_SETTING_REAL,     /* double */
    BP_SETTING_HERTZ,    /* double: 27e6, 27M or 27MHz; -1 for the first of `choices` */
    BP_SETTING_TEXT,     /* const char *: borrowed, not copied */
    BP_SETTING_STANDARD, /* const bp_standard *: NULL for "auto" */
} bp_setting_kind;

/* One member of an options struct. A table of them ends with a NULL name. */
typedef struct {
    const char *name;       /* as on the command line, without the dashes */
    const char *value_name; /* for help; NULL for a flag or a choice */
    const char *help;
    size_t offset; /* of the member */
    double low;    /* the range of a number */
    double high;
    const char *const *choices; /* ends with NULL */
    bp_setting_kind kind;
    bool zero_is_unset;   /* the member may hold 0, outside the range, for "not given" */
    bool zero_is_allowed; /* and 0 may be typed, to take away what a preset gave */
    bool may_be_unknown;  /* the member may hold NaN, for the job to find the value */
} bp_setting;

/* The row called `name`, or NULL. Case is ignored, and '_' stands for '-'. */
BP_API const bp_setting *bp_setting_find(const bp_setting *table, const char *name);

/* Stores `text` in the member of `options`, whatever the locale. BP_ERROR_ARGUMENT says what the
 * setting takes, and leaves `options` as it was. */
BP_API bp_status bp_setting_parse(const bp_setting *setting, void *options, const char *text,
                                  bp_error *error);

/* Writes the member's value as bp_setting_parse takes it, cut to `size` bytes. */
BP_API void bp_setting_format(const bp_setting *setting, const void *options, char *text,
                              size_t size);

/* Whether two structs of one type differ in this member. */
BP_API bool bp_setting_differs(const bp_setting *setting, const void *options, const void *others);

/* BP_ERROR_ARGUMENT for the first member of `options` that is outside its range. */
BP_API bp_status bp_settings_check(const bp_setting *table, const void *options, bp_error *error);

/* The name among `names` (which ends with NULL) that `typed` is a slip for, or NULL. */
BP_API const char *bp_nearest_name(const char *typed, const char *const *names);

#endif
