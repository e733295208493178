#include "traces/vcd_header.h"

#include <stdio.h>
#include <stdlib.h>

#include "traces/stated_rate.h"

enum { SECTION_SIZE = 2 * CHANNEL_NAME_MAX, DEPTH_MAX = 256, WIDTH_MAX = TEXT_LINE_MAX };

typedef struct header {
    reader *source;
    vcd_file *file;
    int32_t scope, depth, variables;
    char section[SECTION_SIZE];
} header;

bool vcd_peek_word(reader *source, span *word, problem *why)
{
    do {
        if (!reader_fill(source, why))
            return false;
        *word = (span){source->at, source->at};
        if (source->at == source->end)
            return true;
        while (source->at < source->end && (unsigned char)*source->at <= ' ')
            source->at++;
    } while (source->at == source->end);

    *word = (span){source->at, source->at};
    while ((unsigned char)*word->end > ' ')
        word->end++;
    return true;
}

bool vcd_read_section(reader *source, char *text, size_t size, problem *why)
{
    span word;
    if (!vcd_peek_word(source, &word, why))
        return false;
    char keyword[48];
    snprintf(keyword, sizeof keyword, "%.*s", SPAN_SHOWN(word));

    for (size_t length = 0;;) {
        text[length] = '\0';
        source->at = word.end;
        if (!vcd_peek_word(source, &word, why))
            return false;
        if (!span_length(word))
            return fail_here(source, why, "the file ends inside %s, which has no $end", keyword);

        /* Some writers leave out the space before $end. */
        bool last = span_length(word) >= 4 && span_is((span){word.end - 4, word.end}, "$end");
        size_t kept = span_length(word) - (last ? 4 : 0);
        if (kept && length && length + 1 < size)
            text[length++] = ' ';
        if (kept > size - length - 1)
            kept = size - length - 1;
        memcpy(text + length, word.start, kept);
        length += kept;
        if (last) {
            text[length] = '\0';
            source->at = word.end;
            return true;
        }
    }
}

static uint32_t *table_place(const vcd_file *file, span code)
{
    uint64_t hash = 0;
    for (const char *at = code.start; at < code.end; at++)
        hash = (hash + (unsigned char)*at) * UINT64_C(0x9e3779b97f4a7c15);
    size_t length = span_length(code);
    for (uint32_t index = (uint32_t)(hash >> 40);; index++) {
        uint32_t *place = &file->table[index & (file->table_size - 1)];
        if (!*place)
            return place;
        const char *known = file->signals[*place - 1].code;
        if (!known[length] && memcmp(known, code.start, length) == 0)
            return place;
    }
}

const vcd_signal *vcd_find_signal(const vcd_file *file, span code)
{
    uint32_t entry = span_length(code) <= VCD_CODE_MAX ? *table_place(file, code) : 0;
    return entry ? &file->signals[entry - 1] : NULL;
}

/* Keeps the table at most half full. */
static bool make_room(vcd_file *file)
{
    if (file->signal_count < file->table_size / 2)
        return true;
    uint32_t size = file->table_size ? 2 * file->table_size : 64;
    vcd_signal *signals = realloc(file->signals, size / 2 * sizeof *signals);
    if (!signals)
        return false;
    file->signals = signals;
    free(file->table);
    file->table = calloc(size, sizeof *file->table);
    file->table_size = size;
    for (uint32_t i = 0; file->table && i < file->signal_count; i++)
        *table_place(file, span_of(signals[i].code)) = i + 1;
    return file->table != NULL;
}

static span take_word(span *text)
{
    const char *space = memchr(text->start, ' ', span_length(*text));
    span word = {text->start, space ? space : text->end};
    text->start = space ? space + 1 : text->end;
    return word;
}

static bool add_channel(header *in, span name, channel entry, problem *why)
{
    entry.scope = in->scope;
    const char *limit = channels_add(&in->source->channels, name, entry);
    return !limit || fail_here(in->source, why, "%s", limit);
}

/* Takes "[7:0]" off a name. The index of "bus[3]" stays, as part of it. */
static span take_range(span name, channel *entry)
{
    const char *bracket = memrchr(name.start, '[', span_length(name));
    if (!bracket || bracket == name.start)
        return name;
    span range = {bracket + 1, name.end};
    int left, right;
    if (!span_take_number(&range, &left) || !span_take(&range, ":") ||
        !span_take_number(&range, &right))
        return name;
    entry->right = right;
    entry->ascending = left < right;
    return span_trimmed((span){name.start, bracket}, " ");
}

static bool declare_variable(header *in, span text, problem *why)
{
    static const char *const levelless[] = {"real",   "realtime", "shortreal", "real_parameter",
                                            "string", "event",    "parameter", NULL};
    span type = take_word(&text), size = take_word(&text), code = take_word(&text);
    channel entry = {.number = in->variables++};
    int width;
    if (!span_take_number(&size, &width) || span_length(size) || !span_length(text))
        return fail_here(in->source, why, "a $var needs a type, a width, an identifier and a name");
    for (span rest = text; span_length(rest);)
        if (span_is(take_word(&rest), "$var"))
            return fail_here(in->source, why, "the $var before this one has no $end");
    if (width > WIDTH_MAX)
        return fail_here(in->source, why, "a vector is wider than the limit of %d bits", WIDTH_MAX);
    if (span_length(code) > VCD_CODE_MAX)
        return fail_here(in->source, why,
                         "the identifier %.*s is longer than the limit of %d bytes",
                         SPAN_SHOWN(code), VCD_CODE_MAX);

    vcd_file *file = in->file;
    if (!make_room(file))
        return fail(why, "out of memory");
    uint32_t *place = table_place(file, code);
    if (!*place) {
        vcd_signal *signal = &file->signals[file->signal_count++];
        *signal = (vcd_signal){0};
        memcpy(signal->code, code.start, span_length(code));
        *place = file->signal_count;
    }
    entry.signal = *place - 1;
    entry.width = span_is_one_of(type, levelless) ? 0 : width;
    span name = take_range(text, &entry);
    return add_channel(in, name, entry, why);
}

static bool open_scope(header *in, span text, problem *why)
{
    if (in->depth == DEPTH_MAX)
        return fail_here(in->source, why, "scopes nest deeper than the limit of %d", DEPTH_MAX);
    span type = take_word(&text);
    if (!add_channel(in, span_length(text) ? text : type, (channel){.is_scope = true}, why))
        return false;
    in->scope = (int32_t)in->source->channels.count - 1;
    in->depth++;
    return true;
}

static void close_scope(header *in)
{
    if (in->depth) {
        in->scope = in->source->channels.entries[in->scope].scope;
        in->depth--;
    }
}

static bool set_timescale(header *in, span text, problem *why)
{
    span number = {text.start, text.start};
    while (number.end < text.end && strchr("0123456789.,", *number.end))
        number.end++;

    /* Read a thousand times too large, which gives femtoseconds. */
    int unit;
    timestamp tick;
    in->file->tick_fs = 0;
    if (timestamp_unit(span_trimmed((span){number.end, text.end}, " "), &unit) &&
        timestamp_from_decimal(number, unit + 3, &tick))
        in->file->tick_fs = timestamp_since(tick, (timestamp){0});
    if (in->file->tick_fs <= 0 || in->file->tick_fs == SEGSIM_NEVER)
        return fail_here(in->source, why, "the $timescale \"%.*s\" is not a time such as 1 ns",
                         SPAN_SHOWN(text));
    return true;
}

static bool check_header(const header *in, problem *why)
{
    if (!in->variables)
        return fail_here(in->source, why, "no $var declares a signal");
    if (!in->file->tick_fs)
        return fail_here(in->source, why,
                         "there is no $timescale, so the times have no unit; add a first line "
                         "such as: $timescale 1 ns $end");
    return true;
}

bool vcd_read_header(reader *source, vcd_file *file, problem *why)
{
    header in = {source, file, .scope = NO_SCOPE};
    for (bool going = true; going;) {
        span word;
        if (!vcd_peek_word(source, &word, why))
            return false;
        if (!span_length(word))
            return fail_here(source, why, "the file ends before $enddefinitions");
        if (*word.start != '$' && is_sigrok_status_line(reader_line(source))) {
            note_stated_rate(source, reader_line(source));
            source->at = reader_line(source).end;
            continue;
        }
        if (*word.start != '$' || span_is(word, "$end"))
            return fail_here(source, why,
                             "\"%.*s\" stands where a declaration or $enddefinitions should",
                             SPAN_SHOWN(word));

        char name[48];
        snprintf(name, sizeof name, "%.*s", SPAN_SHOWN(word));
        if (!vcd_read_section(source, in.section, sizeof in.section, why))
            return false;
        span keyword = span_of(name), text = span_of(in.section);
        if (span_is(keyword, "$enddefinitions"))
            return check_header(&in, why);
        if (span_is(keyword, "$var"))
            going = declare_variable(&in, text, why);
        else if (span_is(keyword, "$scope"))
            going = open_scope(&in, text, why);
        else if (span_is(keyword, "$upscope"))
            close_scope(&in);
        else if (span_is(keyword, "$timescale"))
            going = set_timescale(&in, text, why);
        else
            note_stated_rate(source, text);
    }
    return false;
}
