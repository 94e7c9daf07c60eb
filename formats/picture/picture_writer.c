#include "formats/picture/picture_writer.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>

#include "core/error.h"

static uint8_t byte_of(float value)
{
    return (uint8_t)(fminf(fmaxf(value, 0), 255) + 0.5F);
}

static size_t pixel_count(const plain_picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

bp_status rgb_append_png(const uint8_t *rgb, int width, int height, text_buffer *bytes,
                         bp_error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = (png_alloc_size_t)width * (png_alloc_size_t)height * 4 + 4096;
    char *file = malloc(size);
    if (file && png_image_write_to_memory(&image, file, &size, 0, rgb, 0, NULL)) {
        text_append(bytes, file, size);
    } else {
        bytes->failed = true;
    }
    free(file);
    return bytes->failed ? FAIL_MEMORY(error, "the PNG") : BP_OK;
}

bp_status picture_append_png(const plain_picture *picture, text_buffer *bytes, bp_error *error)
{
    uint8_t *rgb = calloc(pixel_count(picture), 3);
    if (!rgb) {
        return FAIL_MEMORY(error, "the PNG");
    }
    for (size_t i = 0; i < pixel_count(picture); i++) {
        const plain_pixel pixel = picture->pixels[i];
        const float red = pixel.y + 1.402F * pixel.cr;
        const float blue = pixel.y + 1.772F * pixel.cb;
        rgb[3 * i] = byte_of(255 * red);
        rgb[3 * i + 1] = byte_of(255 * (pixel.y - 0.299F * red - 0.114F * blue) / 0.587F);
        rgb[3 * i + 2] = byte_of(255 * blue);
    }
    const bp_status status = rgb_append_png(rgb, picture->width, picture->height, bytes, error);
    free(rgb);
    return status;
}

void picture_append_y4m_header(const plain_picture *picture, const char *timing, text_buffer *bytes)
{
    text_print(bytes, "YUV4MPEG2 W%d H%d %s C444 XCOLORRANGE=LIMITED\n", picture->width,
               picture->height, timing);
}

void picture_append_y4m_frame(const plain_picture *picture, text_buffer *bytes)
{
    text_print(bytes, "FRAME\n");
    for (int plane = 0; plane < 3; plane++) {
        for (size_t i = 0; i < pixel_count(picture); i++) {
            const plain_pixel pixel = picture->pixels[i];
            const uint8_t code = byte_of(
                plane == 0 ? 16 + 219 * pixel.y : 128 + 224 * (plane == 1 ? pixel.cb : pixel.cr));
            text_append(bytes, (const char *)&code, 1);
        }
    }
}
