#include "formats/picture/picture.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/memory.h"

bp_status picture_allocate(picture *self, bp_error *error)
{
    const size_t bytes = sizeof(uint16_t) * 2 * PICTURE_WIDTH * PICTURE_ROWS_625;
    *self = (picture){.storage = allocate_large(bytes)};
    if (self->storage == NULL) {
        return FAIL_MEMORY(error, "a picture");
    }
    picture_set_shape(self, PICTURE_ROWS_625, 10);
    return BP_OK;
}

void picture_free(picture *self)
{
    free(self->storage);
    *self = (picture){0};
}

void picture_set_shape(picture *self, int rows, int bits)
{
    const size_t chroma_bytes = (size_t)rows * PICTURE_CHROMA_WIDTH * (bits > 8 ? 2 : 1);
    uint8_t *const bytes = self->storage;
    self->rows = rows;
    self->bits = bits;
    self->planes[0] = bytes;
    self->planes[1] = bytes + 2 * chroma_bytes;
    self->planes[2] = bytes + 3 * chroma_bytes;
}
