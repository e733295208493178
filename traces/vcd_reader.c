/* Plain times and value changes take a tight loop; all else is read word by word. */
#include "traces/vcd_reader.h"

#include <endian.h>
#include <math.h>
#include <stdlib.h>

#include "traces/timestamp.h"
#include "traces/vcd_header.h"

enum { PLAIN_DIGITS_MAX = 16 };
enum { IS_VALUE = 1, IS_HIGH = 2, IS_UNKNOWN = 4 };
enum { LOW = IS_VALUE, HIGH = IS_VALUE | IS_HIGH, UNKNOWN = IS_VALUE | IS_UNKNOWN };

/* Verilog's four values and VHDL's nine. A line that is let go (z) is pulled high. */
static const uint8_t values[256] = {
    ['0'] = LOW,     ['l'] = LOW,     ['L'] = LOW,     ['1'] = HIGH,    ['h'] = HIGH,
    ['H'] = HIGH,    ['z'] = HIGH,    ['Z'] = HIGH,    ['x'] = UNKNOWN, ['X'] = UNKNOWN,
    ['u'] = UNKNOWN, ['U'] = UNKNOWN, ['w'] = UNKNOWN, ['W'] = UNKNOWN, ['-'] = UNKNOWN,
};

static unsigned value_of(char character)
{
    return values[(unsigned char)character];
}

static void set_probes(sample *now, uint32_t probes, unsigned value)
{
    if (value & IS_UNKNOWN) {
        now->unknown |= probes;
    } else {
        now->unknown &= ~probes;
        now->levels = (now->levels & ~probes) | probes * (value / IS_HIGH);
    }
}

/* Appends from one to eight digits to a number, all at once. False if they are not all digits. */
static inline bool append_digits(uint64_t *number, const char *at, int count)
{
    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
    bytes = (le64toh(bytes) ^ UINT64_C(0x3030303030303030)) << (64 - 8 * count);
    if ((bytes | (bytes + UINT64_C(0x0606060606060606))) & UINT64_C(0xf0f0f0f0f0f0f0f0))
        return false;
    /* Neighbours are joined into numbers of two digits, then four, then eight. */
    bytes = (bytes * 10 + (bytes >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    bytes = (bytes * 100 + (bytes >> 16)) & UINT64_C(0x0000ffff0000ffff);
    *number = *number * 100000000 + ((bytes * 10000 + (bytes >> 32)) & UINT32_MAX);
    return true;
}

/* The digits before a time's last eight, which seldom differ from those of the time before. */
typedef struct leading_digits {
    uint64_t bytes, value;
} leading_digits;

/* False unless the word at `at` is a number of just this length. */
static inline bool read_ticks(const char *at, int length, leading_digits *leading, uint64_t *ticks)
{
    *ticks = 0;
    if ((unsigned char)at[length] > ' ')
        return false;
    if (length <= 8)
        return append_digits(ticks, at, length);

    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
    bytes = le64toh(bytes) << (128 - 8 * length);
    if (bytes != leading->bytes) {
        if (!append_digits(ticks, at, length - 8))
            return false;
        *leading = (leading_digits){bytes, *ticks};
    }
    *ticks = leading->value;
    return append_digits(ticks, at + length - 8, 8);
}

/* Takes a "1!" and the space after it, if that is what is there. */
static inline bool read_scalar(const vcd_file *file, const char **at, sample *now)
{
    unsigned value = value_of((*at)[0]);
    if (!value)
        return false;
    const vcd_short_code *code = &file->short_codes[(unsigned char)(*at)[1]];
    if (!code->declared || (unsigned char)(*at)[2] > ' ')
        return false;
    set_probes(now, code->probes, value);
    *at += 3;
    return true;
}

/*
 * Stops at the first thing that is not a sound "#123" or "1!". It expects each time to be as long
 * as the last, so that finding the next line need not wait for the digits.
 */
static void read_plain(reader *restrict source, const vcd_file *restrict file)
{
    const char *at = source->at, *end = source->end;
    sample now = source->now; /* in registers */
    const int length = file->time_length;
    leading_digits leading = {.bytes = UINT64_C(0x3030303030303030) << (8 * (-length & 7))};
    while (at < end) {
        if (*at == '#') {
            uint64_t ticks;
            if (!read_ticks(at + 1, length, &leading, &ticks) || ticks >= file->ticks_max ||
                source->out == source->out_end)
                break;
            segsim_ps time_ps = (segsim_ps)ticks * file->tick_ps;
            if (time_ps < now.time_ps)
                break;
            if (time_ps > now.time_ps)
                reader_end_instant(source, now);
            now.time_ps = time_ps;
            at += length + 2;
            if (at < end)
                read_scalar(file, &at, &now);
        } else if ((unsigned char)*at <= ' ') {
            at++;
        } else if (!read_scalar(file, &at, &now)) {
            break;
        }
    }
    source->at = at;
    source->now = now;
}

/* Takes a sign, a fraction or an exponent too. SEGSIM_NEVER if the time is out of range. */
static bool ticks_to_ps(const vcd_file *file, span digits, segsim_ps *time_ps)
{
    /* Read as if ticks were microseconds, a timestamp holds any count, to a millionth. */
    timestamp count;
    if (!timestamp_from_decimal(digits, UNIT_MICROSECONDS, &count))
        return false;
    long double ticks = (long double)count.seconds * 1e6L + (long double)count.ps / 1e6L;
    long double exact_ps = ticks * ((long double)file->tick_fs / 1000);
    *time_ps = fabsl(exact_ps) <= SEGSIM_TIME_MAX ? llroundl(exact_ps) : SEGSIM_NEVER;
    return true;
}

static bool read_time(reader *source, vcd_file *file, span word, problem *why)
{
    segsim_ps time_ps;
    if (!ticks_to_ps(file, (span){word.start + 1, word.end}, &time_ps))
        return fail_here(source, why, "\"%.*s\" is not a time", SPAN_SHOWN(word));
    if (!file->timed && time_ps < 0)
        file->origin_ps = time_ps;
    if (file->origin_ps)
        time_ps =
            time_ps > SEGSIM_TIME_MAX + file->origin_ps ? SEGSIM_NEVER : time_ps - file->origin_ps;
    if (!reader_check_time(source, time_ps, word, why))
        return false;

    if (!file->timed && source->now.unknown == UINT32_MAX)
        source->now.time_ps = time_ps;
    if (!file->timed && !file->origin_ps && file->tick_fs % 1000 == 0) {
        file->tick_ps = file->tick_fs / 1000;
        file->ticks_max = (uint64_t)(SEGSIM_TIME_MAX / file->tick_ps);
    }
    file->timed = true;
    if (span_length(word) - 1 <= PLAIN_DIGITS_MAX)
        file->time_length = (int)span_length(word) - 1;
    reader_move_to(source, time_ps);
    source->at = word.end;
    return true;
}

/* With no line ending after it, "1!" may be all that is left of "1!a". */
static bool may_be_cut(const reader *source, const vcd_file *file, span code)
{
    if (code.end + 1 != source->end || !text_is_unfinished(source->text))
        return false;
    size_t length = span_length(code);
    for (uint32_t i = 0; i < file->signal_count; i++)
        if (strncmp(file->signals[i].code, code.start, length) == 0 &&
            file->signals[i].code[length])
            return true;
    return false;
}

/*
 * Takes the identifier code at or after `at`. That of a vector may be on a later line, and so in
 * another block: nothing that was read before outlasts this.
 */
static bool read_code(reader *source, const vcd_file *file, const char *word, const char *start,
                      const char *at, uint32_t *probes, problem *why)
{
    while (*at == ' ' || *at == '\t')
        at++;
    span code = {at, at};
    while ((unsigned char)*code.end > ' ')
        code.end++;
    if (!span_length(code) && !value_of(*word)) {
        source->at = at;
        if (!vcd_peek_word(source, &code, why))
            return false;
        if (!span_length(code))
            return fail_here(source, why, "the file seems cut off: the value %s has no identifier",
                             word);
        if (!vcd_find_signal(file, code))
            return fail_here(source, why, "the value %s above has no identifier", word);
    }
    if (!span_length(code))
        return fail_here(source, why, "the value %s has no identifier", word);
    const vcd_signal *signal = vcd_find_signal(file, code);
    if (!signal)
        return fail_here(source, why,
                         "\"%.*s\" changes the identifier %.*s, which no $var declares",
                         SPAN_SHOWN(((span){start, code.end})), SPAN_SHOWN(code));
    if (may_be_cut(source, file, code))
        return fail_here(source, why, "%.*s may be only the start of an identifier",
                         SPAN_SHOWN(code));
    *probes = signal->probes;
    source->at = code.end;
    return true;
}

/* What a value would make of each probe. Missing digits are 0, unless the first one is x or z. */
static sample bits_of(const reader *source, span digits)
{
    sample bits = source->now;
    unsigned fill = *digits.start == '1' ? LOW : value_of(*digits.start);
    for (int index = 0; index < source->probe_count; index++) {
        size_t bit = (size_t)source->probes[index].bit;
        set_probes(&bits, UINT32_C(1) << index,
                   bit < span_length(digits) ? value_of(*(digits.end - 1 - bit)) : fill);
    }
    return bits;
}

static bool read_value(reader *source, const vcd_file *file, span word, problem *why)
{
    bool scalar = value_of(*word.start);
    span digits = scalar ? (span){word.start, word.start + 1} : (span){word.start + 1, word.end};
    bool logic = scalar || (*word.start | 0x20) == 'b';
    bool sound = !logic || span_length(digits);
    for (const char *at = digits.start; logic && at < digits.end; at++)
        sound &= value_of(*at) != 0;
    if (!sound)
        return fail_here(source, why, "\"%.*s\" is not a binary value", SPAN_SHOWN(word));

    char shown[SPAN_SHOWN_MAX + 1];
    *(char *)mempcpy(shown, word.start, (size_t)span_shown_length(word)) = '\0';
    sample bits = logic ? bits_of(source, digits) : source->now, *now = &source->now;
    uint32_t probes;
    if (!read_code(source, file, shown, word.start, digits.end, &probes, why))
        return false;
    now->levels ^= (now->levels ^ bits.levels) & probes;
    now->unknown ^= (now->unknown ^ bits.unknown) & probes;
    return logic || !probes || fail_here(source, why, "\"%s\" is not a logic level", shown);
}

static bool is_status_line(const reader *source, const vcd_file *file, span word)
{
    if (word.end[-1] != ':' && *word.start != 'M' && *word.start != 'F')
        return false;
    bool is_change =
        value_of(*word.start) && vcd_find_signal(file, (span){word.start + 1, word.end});
    return !is_change && is_sigrok_status_line(reader_line(source));
}

static bool read_word(reader *source, vcd_file *file, span word, problem *why)
{
    /* The values inside these sections are changes like any other. */
    static const char *const transparent[] = {"$dumpvars", "$dumpall", "$dumpon", "$end", NULL};
    static const char *const declarations[] = {"$var", "$timescale", "$enddefinitions", NULL};

    if (*word.start == '#')
        return read_time(source, file, word, why);
    if (is_status_line(source, file, word)) {
        source->at = reader_line(source).end;
        return true;
    }
    if (value_of(*word.start) || strchr("bBrRsS", *word.start))
        return read_value(source, file, word, why);
    if (*word.start != '$')
        return fail_here(source, why, "\"%.*s\" is not a time or a value change", SPAN_SHOWN(word));
    if (span_is_one_of(word, declarations))
        return fail_here(source, why, "%.*s comes after $enddefinitions; are two files joined?",
                         SPAN_SHOWN(word));

    if (span_is(word, "$dumpoff")) {
        source->now.unknown = UINT32_MAX;
    } else if (!span_is_one_of(word, transparent)) {
        char unused[1];
        return vcd_read_section(source, unused, sizeof unused, why);
    }
    source->at = word.end;
    return true;
}

static bool read_changes(reader *source, problem *why)
{
    enum { WORDS_A_SPELL = 1 << 14 };
    vcd_file *file = source->state;
    for (int words = 0; words < WORDS_A_SPELL && source->out < source->out_end; words++) {
        if (!text_is_unfinished(source->text))
            read_plain(source, file);
        if (source->out == source->out_end)
            break;
        span word;
        if (!vcd_peek_word(source, &word, why))
            return false;
        if (!span_length(word)) {
            reader_finish(source);
            break;
        }
        if (!read_word(source, file, word, why))
            return false;
    }
    return true;
}

static void attach(reader *source)
{
    vcd_file *file = source->state;
    for (int i = 0; i < source->probe_count; i++) {
        const channel *entry = &source->channels.entries[source->probes[i].channel];
        file->signals[entry->signal].probes |= UINT32_C(1) << i;
    }
    for (uint32_t i = 0; i < file->signal_count; i++) {
        const vcd_signal *signal = &file->signals[i];
        if (!signal->code[1])
            file->short_codes[(unsigned char)signal->code[0]] =
                (vcd_short_code){signal->probes, true};
    }
    /* A scalar value for a vector has to be widened, which the tight loop does not do. */
    for (int i = 0; i < source->probe_count; i++) {
        const channel *entry = &source->channels.entries[source->probes[i].channel];
        if (entry->width > 1)
            file->short_codes[(unsigned char)file->signals[entry->signal].code[0]].declared = false;
    }
}

static void close_file(reader *source)
{
    vcd_file *file = source->state;
    free(file->signals);
    free(file->table);
    free(file);
}

bool vcd_open(reader *source, problem *why)
{
    static const reader_format format = {attach, read_changes, close_file, NULL};
    vcd_file *file = source->state = calloc(1, sizeof *file);
    if (!file)
        return fail(why, "out of memory");
    file->time_length = 1;
    source->format = &format;
    source->format_name = "VCD";
    source->now.unknown = UINT32_MAX;
    return vcd_read_header(source, file, why);
}
