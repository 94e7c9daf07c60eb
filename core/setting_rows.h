/* Rows of a bp_setting table. Define SETTINGS_OF as the options struct first. */
#ifndef CORE_SETTING_ROWS_H
#define CORE_SETTING_ROWS_H

#include <backporch/setting.h>

#define SETTING_ROW(label, member, type, text)                                                     \
    .name = (label), .offset = offsetof(SETTINGS_OF, member), .kind = (type), .help = (text)

#define FLAG_ROW(label, member, text)                                                              \
    {                                                                                              \
        SETTING_ROW(label, member, BP_SETTING_FLAG, text)                                          \
    }
#define CHOICE_ROW(label, member, names, text)                                                     \
    {                                                                                              \
        SETTING_ROW(label, member, BP_SETTING_CHOICE, text), .choices = (names)                    \
    }
#define TEXT_ROW(label, member, shown, text)                                                       \
    {                                                                                              \
        SETTING_ROW(label, member, BP_SETTING_TEXT, text), .value_name = (shown)                   \
    }
#define STANDARD_ROW(member, text)                                                                 \
    {                                                                                              \
        SETTING_ROW("standard", member, BP_SETTING_STANDARD, text), .value_name = "NAME"           \
    }

/* `type` is INTEGER, REAL or HERTZ. An optional number holds 0 until it is given. */
#define NUMBER_ROW(label, member, type, shown, least, most, text)                                  \
    {                                                                                              \
        SETTING_ROW(label, member, BP_SETTING_##type, text), .value_name = (shown),                \
                                                             .low = (least), .high = (most)        \
    }
#define OPTIONAL_ROW(label, member, type, shown, least, most, text)                                \
    {                                                                                              \
        SETTING_ROW(label, member, BP_SETTING_##type, text),                                       \
            .value_name = (shown), .low = (least), .high = (most), .zero_is_unset = true           \
    }

#define REMOVABLE_ROW(label, member, type, shown, least, most, text)                               \
    {                                                                                              \
        SETTING_ROW(label, member, BP_SETTING_##type, text),                                       \
            .value_name = (shown), .low = (least), .high = (most), .zero_is_unset = true,          \
            .zero_is_allowed = true                                                                \
    }

#define RATE_ROW(member, least, most, text)                                                        \
    {                                                                                              \
        SETTING_ROW("rate", member, BP_SETTING_HERTZ, text),                                       \
            .value_name = "HZ", .low = (least), .high = (most), .zero_is_unset = true,             \
            .choices = (const char *const[])                                                       \
        {                                                                                          \
            "4fsc", NULL                                                                           \
        }                                                                                          \
    }

#define FOUND_ROW(label, member, type, shown, least, most, text)                                   \
    {                                                                                              \
        SETTING_ROW(label, member, BP_SETTING_##type, text),                                       \
            .value_name = (shown), .low = (least), .high = (most), .may_be_unknown = true          \
    }

#endif
