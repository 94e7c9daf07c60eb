#include "analysis/plot/scale.h"

#include <math.h>

#define FARTHEST_PX 1e5
#define LARGEST_VALUE 1e150

static double position(const plot_scale *self, double value)
{
    if (!self->log) {
        return value;
    }
    return value > 0 ? log10(value) : NAN;
}

static void reach(plot_scale *self, double value)
{
    const double at = position(self, value);
    if (fabs(at) < LARGEST_VALUE) {
        self->low = fmin(self->low, at);
        self->high = fmax(self->high, at);
    }
}

static void settle(plot_scale *self, const plot_axis *axis, double margin)
{
    const double low = position(self, axis->low);
    const double high = position(self, axis->high);
    if (low < high && isfinite(high - low)) {
        self->low = low;
        self->high = high;
    } else if (self->low > self->high) {
        self->low = 0;
        self->high = 1;
    } else {
        const double span = self->high - self->low;
        const bool flat = span <= 1e-12 * fabs(self->high) + 1 / LARGEST_VALUE;
        const double extra = flat ? fmax(1, 1e-3 * fabs(self->high)) : margin * span;
        self->low -= extra;
        self->high += extra;
    }
}

void scale_fit(const plot_panel *panel, plot_scale *x, plot_scale *y)
{
    *x = (plot_scale){.log = panel->x.log, .low = INFINITY, .high = -INFINITY};
    *y = (plot_scale){.log = panel->y.log, .low = INFINITY, .high = -INFINITY};
    const bool x_fixed = panel->x.low < panel->x.high;
    double x_margin = 0;
    for (size_t s = 0; s < panel->series_count; s++) {
        const plot_series *series = &panel->series[s];
        for (size_t i = 0; i < series->count; i++) {
            const double at = series_x(series, i);
            if (!x_fixed || (at >= panel->x.low && at <= panel->x.high)) {
                reach(x, at);
                reach(y, series->y[i]);
                reach(y, series->y_high ? series->y_high[i] : NAN);
            }
        }
        if (series->style == PLOT_BARS) {
            reach(y, 0);
            x_margin = fmax(x_margin, 0.6 / fmax(1, (double)series->count - 1));
        } else if (series->style == PLOT_POINTS || series->style == PLOT_ERROR_BARS) {
            x_margin = fmax(x_margin, 0.03);
        }
    }
    for (size_t b = 0; b < panel->box_count; b++) {
        reach(x, panel->boxes[b].x_low);
        reach(x, panel->boxes[b].x_high);
        reach(y, panel->boxes[b].y_low);
        reach(y, panel->boxes[b].y_high);
    }
    settle(x, &panel->x, x_margin);
    settle(y, &panel->y, 0.07);
}

double scale_px(const plot_scale *self, double value)
{
    const double part = (position(self, value) - self->low) / (self->high - self->low);
    const double px = self->low_px + part * (self->high_px - self->low_px);
    return isnan(px) ? NAN : fmax(-FARTHEST_PX, fmin(FARTHEST_PX, px));
}

static void add_tick(const plot_scale *self, scale_ticks *ticks, double at, const char *text)
{
    const double part = (position(self, at) - self->low) / (self->high - self->low);
    if (part >= -1e-9 && part <= 1 + 1e-9 && ticks->count < SCALE_TICKS) {
        const bool minus = text[0] == '-';
        ticks->tick[ticks->count].at = at;
        text_format(ticks->tick[ticks->count].text, sizeof ticks->tick[0].text, "%s%s",
                    minus ? "−" : "", text + minus);
        ticks->count++;
    }
}

static void round_ticks(const plot_scale *self, double wanted, scale_ticks *ticks)
{
    const double low = self->log ? pow(10, self->low) : self->low;
    const double high = self->log ? pow(10, self->high) : self->high;
    const double rough = (high - low) / wanted;
    const double decade = pow(10, floor(log10(rough)));
    const double ratio = rough / decade;
    const double step = decade * (ratio < 1.4 ? 1 : ratio < 3.2 ? 2 : ratio < 7 ? 5 : 10);
    const int decimals = (int)fmax(0, -floor(log10(step) + 1e-9));
    const bool plain = decimals <= 7 && fmax(fabs(low), fabs(high)) < 1e9;
    for (int i = 0; i < SCALE_TICKS; i++) {
        const double at = (floor(low / step) + i) * step;
        char text[32];
        if (plain) {
            text_format(text, sizeof text, "%.*f", decimals, at);
        } else {
            text_format(text, sizeof text, "%.12g", at);
        }
        add_tick(self, ticks, at, text);
    }
}

static void decade_ticks(const plot_scale *self, double wanted, scale_ticks *ticks)
{
    const double decades = self->high - self->low;
    const int stride = (int)ceil(decades / (1.5 * wanted));
    const int multiples = decades <= 8 ? 9 : 1;
    for (int power = stride * (int)floor(self->low / stride); power <= self->high + 1;
         power += stride) {
        for (int multiple = 1; multiple <= multiples; multiple++) {
            const double at = multiple * pow(10, power);
            char text[32] = "";
            if (multiple == 1 || (decades < 2.5 && (multiple == 2 || multiple == 5))) {
                if (power >= -3 && power <= 4) {
                    text_format(text, sizeof text, "%g", at);
                } else {
                    text_format(text, sizeof text, "%de%d", multiple, power);
                }
            }
            add_tick(self, ticks, at, text);
        }
    }
}

void scale_find_ticks(const plot_scale *self, const plot_axis *axis, double spacing_px,
                      scale_ticks *ticks)
{
    const double wanted = fmax(3, fabs(self->high_px - self->low_px) / spacing_px);
    ticks->count = 0;
    if (axis->ticks) {
        for (size_t i = 0; i < axis->tick_count; i++) {
            add_tick(self, ticks, axis->ticks[i].at, axis->ticks[i].text);
        }
    } else if (self->log && self->high - self->low >= 1) {
        decade_ticks(self, wanted, ticks);
    } else {
        round_ticks(self, wanted, ticks);
    }
}
