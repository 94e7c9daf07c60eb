/* An array that grows. Start from {0}, and free `items`. */
#ifndef CORE_LIST_H
#define CORE_LIST_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    void *items;
    size_t count;
    size_t capacity;
} list;

/* Copies `item` to the end. False, with the list unchanged, when there is no memory. */
bool list_append(list *self, const void *item, size_t item_size);

#endif
