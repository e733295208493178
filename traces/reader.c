#include "traces/reader.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <zip.h>

#include "traces/analogue.h"

bool reader_read(reader *source, problem *why)
{
    if (source->voltages && !analogue_give(source))
        return true;
    return source->format->read(source, why);
}

void reader_close(reader *source)
{
    if (source->format)
        source->format->close(source);
    if (source->archive)
        zip_discard(source->archive);
    free(source->voltages);
    channels_free(&source->channels);
    text_close(source->text);
}

void reader_move_to(reader *source, segsim_ps time_ps)
{
    if (time_ps == source->now.time_ps)
        return;
    if (source->voltages)
        analogue_end_instant(source);
    else
        reader_end_instant(source, source->now);
    source->now.time_ps = time_ps;
}

void reader_finish(reader *source)
{
    if (source->voltages) {
        analogue_finish(source);
        return;
    }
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
