#include "core/names.h"

#include <stdio.h>
#include <string.h>

#include "core/error.h"
#include "core/text.h"

enum {
    LONGEST_NAME = 48
};

/* Not tolower, which depends on the locale. */
static int folded(char letter)
{
    if (letter == '_') {
        return '-';
    }
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool names_agree(const char *a, const char *b, size_t length)
{
    while (length && *a && folded(*a) == folded(*b)) {
        a++;
        b++;
        length--;
    }
    return !length || *a == *b;
}

bool names_equal(const char *a, const char *b)
{
    return names_agree(a, b, SIZE_MAX);
}

/* Insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strnlen(a, LONGEST_NAME);
    const size_t columns = strnlen(b, LONGEST_NAME);
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = min_size(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = min_size(best, cost[i - 1][j - 1] + (folded(a[i - 1]) != folded(b[j - 1])));
            }
            if (i > 1 && j > 1 && folded(a[i - 1]) == folded(b[j - 2]) &&
                folded(a[i - 2]) == folded(b[j - 1])) {
                best = min_size(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

const char *bp_nearest_name(const char *typed, const char *const *names)
{
    const char *nearest = NULL;
    size_t too_far = strlen(typed) < 4 ? 2 : 3;
    for (; *names; names++) {
        const size_t distance = edit_distance(typed, *names);
        if (distance < too_far) {
            too_far = distance;
            nearest = *names;
        }
    }
    return nearest;
}

bp_status names_find(const char *what, const char *typed, const char *const *names, size_t *index,
                     bp_error *error)
{
    char list[640] = "";
    for (size_t i = 0; names[i]; i++) {
        if (names_equal(typed, names[i])) {
            *index = i;
            return BP_OK;
        }
        const size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, "%s%s", i ? ", " : "", names[i]);
    }
    const char *nearest = bp_nearest_name(typed, names);
    if (nearest) {
        return FAIL(error, BP_ERROR_ARGUMENT, "unknown %s '%.80s'; did you mean '%s'? Choices: %s",
                    what, typed, nearest, list);
    }
    return FAIL(error, BP_ERROR_ARGUMENT, "unknown %s '%.80s'. Choices: %s", what, typed, list);
}

bp_status names_choose(const char *what, const char *typed, const char *const *names,
                       unsigned *chosen, bp_error *error)
{
    *chosen = 0;
    for (const char *rest = typed ? typed : ""; *(rest += strspn(rest, ", "));
         rest += strcspn(rest, ", ")) {
        char name[64];
        size_t index = 0;
        text_format(name, sizeof name, "%.*s", (int)strcspn(rest, ", "), rest);
        const bool all = names_equal(name, "all");
        TRY(all ? BP_OK : names_find(what, name, names, &index, error));
        do {
            *chosen |= 1U << index;
        } while (all && names[++index]);
    }
    return BP_OK;
}
