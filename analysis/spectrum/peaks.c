#include "analysis/spectrum/peaks.h"

#include <math.h>

#include "core/error.h"

static double top_hz(const spectrum_view *view)
{
    return (double)(view->count - 1) * view->step_hz;
}

static size_t bin_at(const spectrum_view *view, double hz)
{
    return (size_t)fmin(fmax(round(hz / view->step_hz), 0), (double)view->count - 1);
}

static bool in_lobe(const spectrum_view *view, size_t bin, double hz)
{
    return fabs((double)bin - round(hz / view->step_hz)) <= (double)view->lobe_bins;
}

static peak lobe_at(const spectrum_view *view, size_t bin, double shunned_hz)
{
    double sum = 0;
    double moment = 0;
    const size_t last = min_size(bin + view->lobe_bins, view->count - 1);
    for (size_t i = bin - min_size(bin, view->lobe_bins); i <= last; i++) {
        if (!in_lobe(view, i, 0) && !in_lobe(view, i, shunned_hz)) {
            sum += view->power[i];
            moment += view->power[i] * (double)i;
        }
    }
    return sum > 0 ? (peak){moment / sum * view->step_hz, sum / view->bandwidth_bins}
                   : (peak){NAN, NAN};
}

peak peak_strongest(const spectrum_view *view, double from_hz, double to_hz, double shunned_hz)
{
    peak best = {NAN, NAN};
    const size_t last = bin_at(view, to_hz);
    for (size_t i = bin_at(view, from_hz); i <= last && from_hz <= top_hz(view); i++) {
        const double *at = &view->power[i];
        if (!in_lobe(view, i, 0) && !in_lobe(view, i, shunned_hz) && *at >= at[-1] &&
            (i + 1 == view->count || *at >= at[1])) {
            const peak found = lobe_at(view, i, shunned_hz);
            best = found.power > best.power || isnan(best.power) ? found : best;
        }
    }
    return best;
}

static double harmonic_hz(const spectrum_view *view, peak carrier, int number)
{
    return fabs(remainder(number * carrier.hz, 2 * top_hz(view)));
}

peak peak_harmonic(const spectrum_view *view, peak carrier, int number)
{
    const double hz = harmonic_hz(view, carrier, number);
    if (isnan(hz) || in_lobe(view, bin_at(view, hz), 0) ||
        in_lobe(view, bin_at(view, hz), carrier.hz)) {
        return (peak){NAN, NAN};
    }
    return (peak){hz, lobe_at(view, bin_at(view, hz), carrier.hz).power};
}

tone_quality tone_quality_of(const spectrum_view *view)
{
    tone_quality quality = {.carrier = peak_strongest(view, 0, top_hz(view), NAN)};
    const peak carrier = quality.carrier;
    quality.spur = peak_strongest(view, 0, top_hz(view), carrier.hz);
    double harmonics_hz[LAST_HARMONIC + 1];
    for (int number = 2; number <= LAST_HARMONIC; number++) {
        harmonics_hz[number] = harmonic_hz(view, carrier, number);
    }
    double power[2] = {0}; /* noise, harmonics */
    double bins[2] = {0};
    for (size_t i = 0; i < view->count; i++) {
        if (!in_lobe(view, i, 0) && !in_lobe(view, i, carrier.hz)) {
            bool harmonic = false;
            for (int number = 2; number <= LAST_HARMONIC; number++) {
                harmonic = harmonic || in_lobe(view, i, harmonics_hz[number]);
            }
            power[harmonic] += view->power[i] / view->bandwidth_bins;
            bins[harmonic]++;
        }
    }
    /* The noise goes on under the lobes. */
    const double noise_per_bin = power[0] / bins[0];
    const double noise = noise_per_bin * (double)view->count;
    quality.snr_db = 10 * log10(carrier.power / noise);
    quality.thd_db = 10 * log10(power[1] / carrier.power);
    quality.sinad_db = 10 * log10(carrier.power / (noise + power[1] - noise_per_bin * bins[1]));
    quality.sfdr_db = 10 * log10(carrier.power / quality.spur.power);
    return quality;
}

bp_status tone_analyse(const float *samples, size_t count, double rate_hz, tone_quality *quality,
                       bp_error *error)
{
    spectrum *transform = NULL;
    TRY(spectrum_create(count, rate_hz, BP_WINDOW_BLACKMAN_HARRIS_7, &transform, error));
    spectrum_add(transform, samples, count);
    const spectrum_view view = spectrum_result(transform);
    *quality = tone_quality_of(&view);
    spectrum_destroy(transform);
    return BP_OK;
}
