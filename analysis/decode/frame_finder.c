#include "analysis/decode/frame_finder.h"

const frame_store *frame_finder_take(frame_finder *self, const video_facts *facts,
                                     const video_line *line)
{
    const frame_store *ended = &self->stores[self->filling];
    bool whole = false;
    if (!line || frame_store_is_due(ended, facts, line)) {
        whole = frame_store_is_whole(ended, facts);
        if (whole || ended->picture_lines > self->stores[!self->filling].picture_lines) {
            self->filling = !self->filling;
        }
        frame_store_clear(&self->stores[self->filling]);
    }
    if (line) {
        frame_store_take(&self->stores[self->filling], facts, line);
    }
    return whole ? ended : NULL;
}

const frame_store *frame_finder_fullest(const frame_finder *self)
{
    const frame_store *fullest = &self->stores[!self->filling];
    return fullest->picture_lines ? fullest : NULL;
}
