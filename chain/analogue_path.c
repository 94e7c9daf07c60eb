#include "chain/analogue_path.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"

static size_t oversample_of(const analogue_path *self)
{
    return self->stage ? (size_t)self->design.part->oversample : 1;
}

static bp_status write_volts(void *writer, const float *volts, size_t count, bp_error *error)
{
    return sample_writer_write_volts(writer, volts, count, error);
}

bp_status analogue_path_open(analogue_path *self, const bp_loop *clock, const bp_raster *raster,
                             bp_error *error)
{
    for (size_t i = 0; i < DAC_CHANNELS; i++) {
        self->design.wanted[i] = self->channels[i].writer;
    }
    TRY(self->design.part ? output_stage_create(&self->design, &self->stage, error) : BP_OK);
    const size_t oversample = oversample_of(self);
    const size_t lead_clocks = EDGE_CLOCKS +
                               (self->stage ? output_stage_latency_clocks(self->stage) : 0) +
                               (clock ? WARP_DELAY_CLOCKS : 0);
    TRY(clock ? clock_warp_create(clock, raster, oversample, lead_clocks, &self->warp, error)
              : BP_OK);
    const double rate_hz = self->design.clock_hz * (double)oversample;
    for (size_t i = 0; i < DAC_CHANNELS; i++) {
        analogue_channel *channel = &self->channels[i];
        const sample_layout *layout =
            channel->writer ? sample_writer_layout(channel->writer) : NULL;
        const size_t margin = layout && layout->rate_hz != rate_hz ? MARGIN_CLOCKS * oversample : 0;
        channel->to_drop = lead_clocks * oversample - margin;
        channel->left = 2 * margin;
        if (margin) {
            const resampler_design design = {rate_hz,     layout->rate_hz,
                                             margin,      sample_layout_first_sample(layout),
                                             write_volts, channel->writer};
            TRY(resampler_create(&design, &channel->resampler, error));
        }
    }
    return BP_OK;
}

void analogue_path_free(analogue_path *self)
{
    for (size_t i = 0; i < DAC_CHANNELS; i++) {
        resampler_destroy(self->channels[i].resampler);
    }
    free(self->stage);
    free(self->warp);
}

bool analogue_path_reads(const analogue_path *self, size_t channel)
{
    return self->stage ? output_stage_reads(self->stage, channel) : self->design.wanted[channel];
}

static bp_status pass_on(analogue_channel *channel, const float *volts, size_t count,
                         bp_error *error)
{
    const size_t dropped = min_size(channel->to_drop, count);
    const size_t kept = min_size(count - dropped, (size_t)channel->left);
    channel->to_drop -= dropped;
    channel->left -= kept;
    return channel->resampler ? resampler_take(channel->resampler, volts + dropped, kept, error)
                              : write_volts(channel->writer, volts + dropped, kept, error);
}

static bp_status run(analogue_path *self, uint16_t *const codes[DAC_CHANNELS], size_t first,
                     size_t end, bp_error *error)
{
    for (size_t at = first; at < end; at += STAGE_CLOCKS) {
        const size_t count = min_size(end - at, STAGE_CLOCKS);
        const uint16_t *block[DAC_CHANNELS];
        for (size_t i = 0; i < DAC_CHANNELS; i++) {
            block[i] = codes[i] ? codes[i] + at : NULL;
        }
        if (self->stage) {
            output_stage_run(self->stage, block, count);
        }
        TRY(self->warp ? clock_warp_step(self->warp, count, error) : BP_OK);
        for (size_t i = 0; i < DAC_CHANNELS; i++) {
            analogue_channel *channel = &self->channels[i];
            float plain[STAGE_CLOCKS];
            if (!channel->writer) {
                continue;
            }
            if (!self->stage) {
                volts_from_codes(sample_writer_layout(channel->writer), block[i], count, plain);
            }
            const float *volts = self->stage ? output_stage_volts(self->stage, i) : plain;
            TRY(pass_on(channel, self->warp ? clock_warp_run(self->warp, i, volts) : volts,
                        count * oversample_of(self), error));
        }
    }
    return BP_OK;
}

bp_status analogue_path_take(analogue_path *self, uint16_t *const codes[DAC_CHANNELS], size_t count,
                             bp_error *error)
{
    for (size_t i = 0; i < DAC_CHANNELS; i++) {
        self->channels[i].left += count * oversample_of(self);
        if (codes[i] && !self->started) {
            memcpy(self->start[i], codes[i], sizeof self->start[i]);
        }
    }
    TRY(self->started ? BP_OK : run(self, codes, count - EDGE_CLOCKS, count, error));
    self->started = true;
    return run(self, codes, 0, count, error);
}

bp_status analogue_path_finish(analogue_path *self, bp_error *error)
{
    uint16_t copy[DAC_CHANNELS][EDGE_CLOCKS];
    memcpy(copy, self->start, sizeof copy);
    uint16_t *const start[DAC_CHANNELS] = {copy[0], copy[1], copy[2]};
    TRY(run(self, start, 0, EDGE_CLOCKS, error));
    for (size_t i = 0; i < DAC_CHANNELS; i++) {
        TRY(self->channels[i].resampler ? resampler_finish(self->channels[i].resampler, error)
                                        : BP_OK);
    }
    return BP_OK;
}
