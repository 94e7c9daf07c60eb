#include "formats/text/units.h"

#include <string.h>

#include "core/names.h"

#include "core/common.h"

static const struct {
    const char *name;
    unit base;
} bases[] = {{"s", {UNIT_SECOND, 1}},       {"sec", {UNIT_SECOND, 1}}, {"second", {UNIT_SECOND, 1}},
             {"seconds", {UNIT_SECOND, 1}}, {"v", {UNIT_VOLT, 1}},     {"volt", {UNIT_VOLT, 1}},
             {"volts", {UNIT_VOLT, 1}},     {"hz", {UNIT_HERTZ, 1}},   {"sa/s", {UNIT_HERTZ, 1}},
             {"s/s", {UNIT_HERTZ, 1}}};

/* Micro comes as u, the micro sign, the Greek letter, and the sign in Latin-1. */
static const struct {
    const char *name;
    double factor;
} prefixes[] = {{"", 1},        {"m", 1e-3}, {"u", 1e-6},  {"\xC2\xB5", 1e-6}, {"\xCE\xBC", 1e-6},
                {"\xB5", 1e-6}, {"n", 1e-9}, {"p", 1e-12}, {"k", 1e3},         {"g", 1e9}};

unit unit_of(const char *text, bool after_name)
{
    for (const char *at = text; after_name && *at; at++) {
        text = strchr("([_/ ", *at) && at[1] ? at + 1 : text;
    }
    text += strspn(text, "([ ");
    const size_t length = strcspn(text, ")] ");
    for (size_t i = 0; i < COUNT_OF(bases) * COUNT_OF(prefixes); i++) {
        const char *prefix = prefixes[i / COUNT_OF(bases)].name;
        const char *name = bases[i % COUNT_OF(bases)].name;
        if (strlen(prefix) + strlen(name) == length && names_agree(text, prefix, strlen(prefix)) &&
            names_agree(text + strlen(prefix), name, strlen(name))) {
            unit found = bases[i % COUNT_OF(bases)].base;
            /* Nobody means millihertz or megavolts. */
            found.factor = *prefix == 'm' && found.kind == UNIT_HERTZ
                               ? 1e6
                               : prefixes[i / COUNT_OF(bases)].factor;
            return found;
        }
    }
    return (unit){UNIT_NONE, 1};
}
