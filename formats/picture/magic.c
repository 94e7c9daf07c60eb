/* Telling a picture's kind from its first bytes. Only signatures that a BT.656 stream or a raw
 * picture cannot begin with by chance belong here: a transport stream's 0x47 is also a grey. */
#include <string.h>

#include "core/common.h"
#include "formats/picture/picture_reader.h"

#define SIGNATURE(kind, offset, text)                                                              \
    {                                                                                              \
        (text), sizeof(text) - 1, (offset), (kind)                                                 \
    }

static const struct {
    const char *bytes;
    size_t length;
    size_t offset;
    picture_kind kind;
} signatures[] = {
    SIGNATURE(PICTURE_PNG, 0, "\x89PNG"),
    SIGNATURE(PICTURE_Y4M, 0, "YUV4MPEG2"),
    SIGNATURE(PICTURE_FFMPEG, 4, "ftyp"), /* MP4, QuickTime, AVIF */
    SIGNATURE(PICTURE_FFMPEG, 4, "moov"), /* old QuickTime */
    SIGNATURE(PICTURE_FFMPEG, 4, "mdat"),
    SIGNATURE(PICTURE_FFMPEG, 4, "wide"),
    SIGNATURE(PICTURE_FFMPEG, 0, "\x1A\x45\xDF\xA3"), /* Matroska, WebM */
    SIGNATURE(PICTURE_FFMPEG, 8, "AVI LIST"),
    SIGNATURE(PICTURE_FFMPEG, 8, "WEBPVP8"),
    SIGNATURE(PICTURE_FFMPEG, 0, "\x06\x0E\x2B\x34"),         /* MXF */
    SIGNATURE(PICTURE_FFMPEG, 0, "\x30\x26\xB2\x75\x8E\x66"), /* ASF */
    SIGNATURE(PICTURE_FFMPEG, 0, "\0\0\1\xBA"),               /* MPEG programme stream */
    SIGNATURE(PICTURE_FFMPEG, 0, "\0\0\1\xB3"),               /* MPEG video */
    SIGNATURE(PICTURE_FFMPEG, 0, "\x1F\x07\0"),               /* DV */
    SIGNATURE(PICTURE_FFMPEG, 0, "FLV\1"),
    SIGNATURE(PICTURE_FFMPEG, 0, "OggS\0"),
    SIGNATURE(PICTURE_FFMPEG, 0, "DKIF\0"),
    SIGNATURE(PICTURE_FFMPEG, 0, "nut/multimedia"),
    SIGNATURE(PICTURE_FFMPEG, 0, "\xFF\xD8\xFF"),   /* JPEG */
    SIGNATURE(PICTURE_FFMPEG, 0, "\0\0\0\x0CjP  "), /* JPEG 2000 */
    SIGNATURE(PICTURE_FFMPEG, 0, "GIF87a"),
    SIGNATURE(PICTURE_FFMPEG, 0, "GIF89a"),
    SIGNATURE(PICTURE_FFMPEG, 0, "II*\0"), /* TIFF */
    SIGNATURE(PICTURE_FFMPEG, 0, "MM\0*"),
    SIGNATURE(PICTURE_FFMPEG, 0, "SDPX\0"), /* DPX */
    SIGNATURE(PICTURE_FFMPEG, 0, "XPDS"),
};

/* "BM", the file's size, and four reserved bytes of zero. */
static bool is_bmp(const uint8_t *head, size_t size)
{
    return size >= 10 && memcmp(head, "BM", 2) == 0 && memcmp(head + 6, "\0\0\0\0", 4) == 0;
}

bool picture_kind_from_magic(const uint8_t *head, size_t size, picture_kind *kind)
{
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (size >= signatures[i].offset + signatures[i].length &&
            memcmp(head + signatures[i].offset, signatures[i].bytes, signatures[i].length) == 0) {
            *kind = signatures[i].kind;
            return true;
        }
    }
    if (is_bmp(head, size)) {
        *kind = PICTURE_FFMPEG;
        return true;
    }
    return false;
}
