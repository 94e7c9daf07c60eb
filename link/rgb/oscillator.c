#include "link/rgb/oscillator.h"

/* In the slow corner. The thesis gives the last four; the first two follow from its ranges. */
static const double base_ns = 4.0715;
static const double sar_ns = 0.02389;
static const double linear_ns = 0.006;
static const double dither_ns[2] = {0.168, 0.017};
static const double adjustment_ns = 0.410;

oscillator oscillator_of(const bp_loop *loop)
{
    static const double scales[] = {
        [BP_CORNER_TYPICAL] = 228.0 / 410, [BP_CORNER_SLOW] = 1, [BP_CORNER_FAST] = 0.41};
    return (oscillator){scales[loop->corner],
                        (float)(loop->period_noise_ps / 1000),
                        (float)(loop->edge_noise_ps / 1000),
                        {~(uint64_t)loop->seed}};
}

double oscillator_period_ns(const oscillator *self, const oscillator_tuning *tuning, int clocks)
{
    return self->scale *
           (base_ns + tuning->sar * sar_ns + tuning->linear * linear_ns +
            (tuning->long_clocks[0] * dither_ns[0] + tuning->long_clocks[1] * dither_ns[1]) /
                clocks);
}

double adjustment_delay_ns(const oscillator *self, int64_t steps)
{
    return self->scale * adjustment_ns * (double)steps;
}

double oscillator_run(oscillator *self, const oscillator_tuning *tuning, int clocks,
                      double ideal_ns, float *late_ns)
{
    const double short_ns = oscillator_period_ns(
        self, &(oscillator_tuning){.sar = tuning->sar, .linear = tuning->linear}, clocks);
    float noise_ns[MOST_MULTIPLIER];
    fill_noise(&self->random, self->period_noise_ns, noise_ns, (size_t)clocks);
    fill_noise(&self->random, self->edge_noise_ns, late_ns, (size_t)clocks + 1);
    int sums[2] = {clocks / 2, clocks / 2};
    double time_ns = 0;
    for (int k = 0; k < clocks; k++) {
        time_ns += short_ns + noise_ns[k];
        for (int stage = 0; stage < 2; stage++) {
            sums[stage] += tuning->long_clocks[stage];
            const bool is_long =
                tuning->spread ? sums[stage] >= clocks : k >= clocks - tuning->long_clocks[stage];
            sums[stage] -= is_long * clocks;
            time_ns += is_long * self->scale * dither_ns[stage];
        }
        late_ns[k + 1] += (float)(time_ns - (k + 1) * ideal_ns);
    }
    return time_ns;
}
