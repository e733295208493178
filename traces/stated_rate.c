#include "traces/stated_rate.h"

#include <stdio.h>

#include "support/quantity.h"
#include "traces/vcd_writer.h"

bool is_plausible_rate(double hertz)
{
    return hertz >= 1e-3 && hertz <= 1e12;
}

static span take_number(span *text)
{
    *text = span_trimmed(*text, " \t:=,;|\"");
    span number = {text->start, text->start};
    while (span_take(text, "0123456789.,eE+ "))
        number.end++;
    return span_trimmed(number, ", ");
}

static span take_unit(span *text)
{
    span unit = {text->start, text->start};
    for (; unit.end < text->end && (is_letter(*unit.end) || *unit.end == '/'); text->start++)
        unit.end++;
    return unit;
}

/* 0 unless the unit is one of rate, or only a prefix, or nothing. */
static double rate_of(span number, span unit)
{
    static const char *const units[] = {"", "hz", "s/s", "sa/s", "sps", "samples/s", NULL};
    span prefix = unit;
    span_take(&unit, "kKmMgG");
    prefix.end = unit.start;

    char written[64];
    snprintf(written, sizeof written, "%.*s%.*sHz", SPAN_SHOWN(number), SPAN_SHOWN(prefix));
    double hertz;
    problem unused;
    bool sound = span_is_one_of(unit, units) && segsim_parse_hertz(written, &hertz, &unused);
    return sound && is_plausible_rate(hertz) ? hertz : 0;
}

double rate_in(span text)
{
    /* The unit may come first, as in "Sample rate (MHz): 24". */
    span unit = span_of("");
    text = span_trimmed(text, " \t");
    if (span_take(&text, "([")) {
        unit = take_unit(&text);
        span_take(&text, ")]");
    }
    span number = take_number(&text);
    if (!span_length(unit))
        unit = take_unit(&text);
    /* A bare number must be the whole of the value, and not the start of "8-bit" or "10 %". */
    bool whole = span_length(unit) || !span_length(text) || span_take(&text, "\t;|\")");
    return whole ? rate_of(number, unit) : 0;
}

/* sigrok's "Acquisition with 3/8 channels at 24 MHz". */
static double rate_of_channels(span text)
{
    span number = take_number(&text), unit = take_unit(&text);
    return span_length(unit) > 1 ? rate_of(number, unit) : 0;
}

void note_stated_rate(reader *source, span comment)
{
    static const char *const keys[] = {"samplerate", "sample rate", "sample_rate", "sampling rate",
                                       "sampling frequency"};
    span rest = comment;
    double hertz = 0, period_ps;
    if (span_skip_past(&rest, VCD_EXACT_COMMENT)) {
        source->stated_exact = true;
    } else if (span_skip_past(&rest, VCD_PERIOD_COMMENT)) {
        if (number_from_decimal(take_number(&rest), &period_ps) && period_ps >= 1)
            hertz = (double)SEGSIM_S(1) / period_ps;
        source->stated_doubt = true;
    } else if (span_skip_past(&rest, "channels at")) {
        hertz = rate_of_channels(rest);
    }
    for (size_t i = 0; i < sizeof keys / sizeof *keys && hertz == 0; i++) {
        rest = comment;
        if (!span_skip_past(&rest, keys[i]))
            continue;
        span before = {comment.start, rest.start};
        hertz = span_skip_past(&before, "max") ? 0 : rate_in(rest);
    }
    /* Of two rates the slower is taken, since only that one can be disproved. */
    if (is_plausible_rate(hertz) && (source->stated_hertz == 0 || hertz < source->stated_hertz))
        source->stated_hertz = hertz;
}
