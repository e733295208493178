#include "traces/reader.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/quantity.h"
#include "traces/csv_reader.h"
#include "traces/sigrok_session.h"
#include "traces/vcd_reader.h"
#include "traces/vcd_writer.h"

enum { PREAMBLE_LINES_MAX = 10000, PREAMBLE_SIZE_MAX = 4 << 20 };

static bool is_plausible_rate(double hertz)
{
    return hertz >= 1e-3 && hertz <= 1e12;
}

static bool refuse_other_formats(const reader *source, problem *why)
{
    static const struct {
        const char *magic, *cause;
    } formats[] = {
        {"\x1f\x8b", "is packed with gzip; pipe it in with: zcat FILE | segsim check ... -"},
        {"BZh9", "is packed with bzip2; pipe it in with: bzcat FILE | segsim check ... -"},
        {"\xfd\x37zXZ", "is packed with xz; pipe it in with: xzcat FILE | segsim check ... -"},
        {"\x28\xb5\x2f\xfd",
         "is packed with zstd; pipe it in with: zstdcat FILE | segsim check ... -"},
        {"<SALEAE>", "is Saleae's binary export; export the raw data as CSV"},
        {"\xd0\xcf\x11\xe0", "is a spreadsheet; save it as CSV"},
        {"\177ELF", "is a program, not a capture; `segsim run` takes firmware"},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (text_begins_with(source->text, formats[i].magic, strlen(formats[i].magic)))
            return fail_at(why, source->name, 0, "%s", formats[i].cause);
    return true;
}

static bool begins_vcd(span line)
{
    static const char *const keywords[] = {"$date",  "$version", "$comment",       "$timescale",
                                           "$scope", "$var",     "$enddefinitions"};
    line = span_trimmed(line, " \t");
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (span_begins(line, keywords[i]))
            return true;
    return false;
}

/* Reads past titles and comments, to a VCD's first keyword or a table's first row. */
static bool open_text(reader *source, csv_heading *heading, problem *why)
{
    bool blank = true;
    for (size_t lines = 0, size = 0; lines < PREAMBLE_LINES_MAX && size < PREAMBLE_SIZE_MAX;) {
        if (!reader_fill(source, why))
            return false;
        if (source->at == source->end && blank)
            return fail_at(why, source->name, 0, "is empty");
        if (source->at == source->end)
            return fail_at(why, source->name, 0, "%s",
                           heading->header.has_time
                               ? "has a header row, but no rows of levels under it"
                               : "is not a capture: it is not a VCD or a sigrok session, and has "
                                 "no rows of two or more levels");
        span line = reader_line(source);
        if (begins_vcd(line))
            return vcd_open(source, why);
        reader_note_comment(source, line);
        if (csv_heading_ends_at(heading, line))
            return csv_open(source, heading, why);
        blank &= span_length(span_trimmed(line, " \t")) == 0;
        lines += !is_sigrok_status_line(line);
        size += span_length(line);
        source->at = line.end + 1;
    }
    return fail_at(why, source->name, 0,
                   "is not a capture: no VCD keyword or row of levels comes within the limit of "
                   "%d lines or 4 MiB",
                   PREAMBLE_LINES_MAX);
}

bool reader_open(reader *source, const char *path, double given_hertz, problem *why)
{
    if (given_hertz > 0 && !is_plausible_rate(given_hertz))
        return fail(why, "--sample-rate must be from 0.001 Hz to the limit of 1000 GHz");
    source->given_hertz = given_hertz;
    source->now.levels = UINT32_MAX;
    source->text = text_open(path, why);
    if (!source->text)
        return false;
    source->name = text_name(source->text);
    if (text_begins_with(source->text, "PK\3\4", 4) || text_begins_with(source->text, "PK\5\6", 4))
        return sigrok_session_open(source, why);
    if (!refuse_other_formats(source, why))
        return false;

    csv_heading *heading = calloc(1, sizeof *heading);
    bool opened = heading ? open_text(source, heading, why) : fail(why, "out of memory");
    free(heading);
    return opened;
}

void reader_close(reader *source)
{
    if (source->format)
        source->format->close(source);
    channels_free(&source->channels);
    text_close(source->text);
}

void reader_finish(reader *source)
{
    /* A last time with no change only marks the end, and need not be that of a sample. */

    if (source->now.levels != source->last.levels || source->now.unknown != source->last.unknown ||
        source->instants == 0)
        reader_end_instant(source, source->now);
    source->ended = true;
}

double reader_hertz(const reader *source)
{
    return source->stated_hertz > 0 ? source->stated_hertz : source->given_hertz;
}

segsim_ps reader_time_of_sample(const reader *source, uint64_t number)
{
    long double time_ps = (long double)number * SEGSIM_S(1) / reader_hertz(source);
    return time_ps > SEGSIM_TIME_MAX ? SEGSIM_NEVER : llroundl(time_ps);
}

/* The number at the start of `text`, with the word after it if that is a unit of rate. */
static double rate_at(span text)
{
    text = span_trimmed(text, " \t:=,;\"");
    span number = {text.start, text.start};
    while (number.end < text.end && strchr("0123456789.,eE+ ", *number.end))
        number.end++;
    span unit = {number.end, number.end};
    while (unit.end < text.end && is_letter(*unit.end))
        unit.end++;
    number = span_trimmed(number, ", ");

    /* "MS/s" and "MSa/s" are megahertz too. */
    bool prefixed = span_length(unit) && strchr("kKmMgG", *unit.start);
    char written[64];
    snprintf(written, sizeof written, "%.*s%.*sHz", SPAN_SHOWN(number), prefixed, unit.start);
    double hertz;
    problem unused;
    return segsim_parse_hertz(written, &hertz, &unused) && is_plausible_rate(hertz) ? hertz : 0;
}

void reader_note_comment(reader *source, span comment)
{
    span rest = comment;
    double hertz = 0;
    if (span_skip_past(&rest, VCD_EXACT_COMMENT)) {
        source->stated_exact = true;
    } else if (span_skip_past(&rest, VCD_PERIOD_COMMENT)) {
        double period_ps = rate_at(rest); /* a bare number, as a rate may be */
        hertz = period_ps >= 1 ? (double)SEGSIM_S(1) / period_ps : 0;
    } else if (span_skip_past(&rest, "samplerate") || span_skip_past(&rest, "sample rate") ||
               span_skip_past(&rest, "sampling rate") || span_skip_past(&rest, "channels at")) {
        hertz = rate_at(rest);
    }
    if (hertz > 0)
        source->stated_hertz = hertz;
}

bool reader_fill(reader *source, problem *why)
{
    if (source->at != source->end)
        return true;
    char *start, *end;
    if (!text_read_block(source->text, &start, &end, why))
        return false;
    source->at = start;
    source->end = end;
    text_progress(source->text, &source->bytes_read, &source->bytes_total);
    return true;
}

span reader_line(const reader *source)
{
    return (span){source->at, memchr(source->at, '\n', (size_t)(source->end - source->at))};
}

bool is_sigrok_status_line(span line)
{
    if (span_begins(line, "META ") || span_begins(line, "FRAME-"))
        return true;
    for (const char *separator = ",;\t"; *separator; separator++)
        if (memchr(line.start, *separator, span_length(line)))
            return false;
    return span_length(line) && is_letter(*line.start) && span_skip_past(&line, ": ") &&
           span_take(&line, "-0123456789") && span_skip_past(&line, " ");
}

static const char *cut_warning(const reader *source)
{
    bool cut = text_is_unfinished(source->text) && source->at != source->end;
    return cut ? "the file seems cut off in this line (delete it to check the rest): " : "";
}

void reader_problem(const reader *source, problem *why, const char *format, ...)
{
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    uint64_t line = source->at == source->end ? text_line_number(source->text)
                                              : text_line_at(source->text, source->at);
    segsim_problem_set(why, source->name, line, "%s%s", cut_warning(source), cause);
}

bool reader_check_time(const reader *source, segsim_ps time_ps, span text, problem *why)
{
    if (time_ps < source->now.time_ps)
        return fail_here(source, why, "time runs backwards: %.*s is before the time above it",
                         SPAN_SHOWN(text));
    if (time_ps > SEGSIM_TIME_MAX)
        return fail_here(source, why, "the time %.*s is past the limit of 100 days",
                         SPAN_SHOWN(text));
    return true;
}

void reader_note_fault(reader *source, int probe_index, const char *format, ...)
{
    uint32_t bit = UINT32_C(1) << probe_index;
    if (source->faulty & bit)
        return;
    source->faulty |= bit;
    source->watched &= ~bit;
    source->faults[probe_index].line = text_line_at(source->text, source->at);

    char *cause = source->faults[probe_index].cause, label[CHANNEL_LABEL_SIZE];
    size_t size = sizeof source->faults->cause;
    span name = span_of(probe_label(&source->channels, source->probes[probe_index], label));
    int length = snprintf(cause, size, "%s%.*s ", cut_warning(source), SPAN_SHOWN(name));
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause + length, size - (size_t)length, format, arguments);
    va_end(arguments);
}

bool reader_check_probes(const reader *source, problem *why)
{
    int first = -1;
    for (int i = 0; i < source->probe_count; i++)
        if ((source->faulty & source->needed) >> i & 1 &&
            (first < 0 || source->faults[i].line < source->faults[first].line))
            first = i;
    return first < 0 || fail_at(why, source->name, source->faults[first].line, "%s",
                                source->faults[first].cause);
}
