#include "core/list.h"

#include <stdlib.h>
#include <string.h>

bool list_append(list *self, const void *item, size_t item_size)
{
    if (self->count == self->capacity) {
        const size_t capacity = self->capacity ? 2 * self->capacity : 16;
        void *larger = realloc(self->items, capacity * item_size);
        if (!larger) {
            return false;
        }
        self->items = larger;
        self->capacity = capacity;
    }
    memcpy((char *)self->items + self->count++ * item_size, item, item_size);
    return true;
}
