/* Error detection and handling (SMPTE RP 165): two CRCs of each field, in a packet after it. */
#ifndef LINK_SDI_EDH_H
#define LINK_SDI_EDH_H

#include "core/bt656.h"

enum {
    EDH_PACKET_WORDS = 23,
    EDH_ACTIVE_PICTURE = 0,
    EDH_FULL_FIELD = 1,
    EDH_CRCS = 2
};

typedef struct {
    uint16_t value;
    bool open;
    bool whole; /* it was taken from the start of its region */
} edh_crc;

typedef struct {
    const bp_raster *raster;
    bool inserts;
    uint16_t table[1 << 10];
    uint32_t recent; /* the last three words */
    int line;        /* 0 until known */
    int word;
    unsigned flags;
    edh_crc crcs[EDH_CRCS];
    uint16_t packet[EDH_PACKET_WORDS];

    uint64_t packets;
    uint64_t missing_packets;
    uint64_t damaged_packets;
    uint64_t checked_fields;
    uint64_t errors[EDH_CRCS];
    uint64_t flagged_fields;    /* by equipment upstream */
    uint64_t overwritten_words; /* of other packets */
} edh;

/* `words` are the first of the stream, and are only looked at. */
void edh_init(edh *self, const bp_raster *raster, bool inserts, const uint16_t *words,
              size_t count);

/* Puts the packets in, or checks them. */
void edh_run(edh *self, uint16_t *words, size_t count);

#endif
