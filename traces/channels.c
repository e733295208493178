#include "traces/channels.h"

#include <stdio.h>
#include <stdlib.h>

/* NULL if memory ran out, and then `buffer` stands. */
static void *reserve(void *buffer, size_t *room, size_t size)
{
    if (size <= *room)
        return buffer;
    void *larger = realloc(buffer, 2 * size);
    if (larger)
        *room = 2 * size;
    return larger;
}

const char *channels_add(channel_list *list, span name, channel entry)
{

    size_t length = span_length(name);
    if (list->count == CHANNELS_MAX)
        return "there are more signals and scopes than the limit of 100000; dump only the bus";
    if (length > CHANNEL_NAME_MAX)
        return "a name is longer than the limit of 4096 bytes";
    if (length >= CHANNEL_NAMES_MAX - list->names_size)
        return "the names come to more than the limit of 4 MiB; dump only the bus";
    channel *entries =
        reserve(list->entries, &list->entries_room, (list->count + 1) * sizeof entry);
    if (!entries)
        return "out of memory";
    list->entries = entries;
    char *names = reserve(list->names, &list->names_room, list->names_size + length + 1);
    if (!names)
        return "out of memory";
    list->names = names;

    entry.name = list->names_size;
    memcpy(list->names + entry.name, name.start, length);
    list->names[entry.name + length] = '\0';
    list->names_size += (uint32_t)length + 1;
    list->entries[list->count++] = entry;
    return NULL;
}

void channels_free(channel_list *list)
{
    free(list->entries);
    free(list->names);
}

static bool has_namesake(const channel_list *list, uint32_t index)
{
    for (uint32_t other = 0; other < list->count; other++)
        if (!list->entries[other].is_scope &&
            list->entries[other].signal != list->entries[index].signal &&
            strcasecmp(channel_name(list, other), channel_name(list, index)) == 0)
            return true;
    return false;
}

const char *probe_label(const channel_list *list, probe bit, char label[CHANNEL_LABEL_SIZE])
{
    const channel *entry = &list->entries[bit.channel];
    span name = span_of(channel_name(list, bit.channel));
    int length = snprintf(label, CHANNEL_LABEL_SIZE, "%.*s", SPAN_SHOWN(name));
    if (entry->width > 1)
        length += snprintf(label + length, CHANNEL_LABEL_SIZE - (size_t)length, "[%d]",
                           entry->right + (entry->ascending ? -bit.bit : bit.bit));
    if (!has_namesake(list, bit.channel))
        return label;

    /* The innermost scopes, as many as fit. */
    for (int32_t scope = entry->scope; scope != NO_SCOPE; scope = list->entries[scope].scope) {
        span prefix = span_of(channel_name(list, (uint32_t)scope));
        size_t added = span_length(prefix) + 1;
        if ((size_t)length + added >= CHANNEL_LABEL_SIZE)
            break;
        memmove(label + added, label, (size_t)length + 1);
        memcpy(label, prefix.start, added - 1);
        label[added - 1] = '.';
        length += (int)added;
    }
    return label;
}

const char *channels_listed(const channel_list *list, char *text, size_t size)
{
    enum { MOST = 32, RESERVE = CHANNEL_LABEL_SIZE + 32 };
    size_t length = 0;
    unsigned shown = 0, hidden = 0;
    for (uint32_t index = 0; index < list->count; index++) {
        char label[CHANNEL_LABEL_SIZE];
        if (!list->entries[index].width)
            continue;
        if (shown == MOST || length + RESERVE > size)
            hidden++;
        else
            length += (size_t)snprintf(text + length, size - length, "%s%s", shown++ ? ", " : "",
                                       probe_label(list, (probe){index, 0}, label));
    }
    if (hidden)
        snprintf(text + length, size - length, " and %u more", hidden);
    return length ? text : "none";
}

static bool is_upper(char character)
{
    return character >= 'A' && character <= 'Z';
}

/* The next run of letters, which also ends where "dispClk" or "LEDClk" changes case. */
static bool take_word(span *rest, span *word)
{
    while (rest->start < rest->end && !is_letter(*rest->start))
        rest->start++;
    const char *at = rest->start;
    if (at == rest->end)
        return false;
    for (at++; is_letter(*at); at++)
        if (is_upper(*at) && (!is_upper(at[-1]) || (is_letter(at[1]) && !is_upper(at[1]))))
            break;
    *word = (span){rest->start, at};
    rest->start = at;
    return true;
}

name_rank name_rank_for(const char *name, segsim_part part, segsim_pin pin)
{
    static const struct {
        const char *datasheet[4], *usual[20];
    } names[SEGSIM_BUS_PINS] = {
        [SEGSIM_CLK] = {{"clk"}, {"scl", "sck", "sclk", "clock", "ck", "dclk"}},
        [SEGSIM_DIO] = {{"dio", "dat", "di/o"},
                        {"sda", "mosi", "din", "data", "sdi", "sdio", "sio", "copi", "di", "si"}},
        [SEGSIM_STB] = {{"stb"},
                        {"cs", "ss", "nss", "load", "strobe", "ncs", "csn", "csb", "ssn", "ssel",
                         "nstb", "stbn", "ce", "latch"}},
    };
    span whole = span_trimmed(span_of(name), "#/!~\\ ");
    const char *own = segsim_pin_name(part, pin);
    if (span_is_one_of(whole, names[pin].datasheet) || (own && span_is(whole, own)))
        return NAME_DATASHEET;
    if (span_is_one_of(whole, names[pin].usual))
        return NAME_USUAL;
    for (span rest = span_of(name), word; take_word(&rest, &word);)
        if (span_is_one_of(word, names[pin].datasheet) || span_is_one_of(word, names[pin].usual))
            return NAME_WITHIN;
    return NAME_UNRELATED;
}

/* If `wanted` ends with `name`, takes it off. Spaces need not be typed. */
static bool take_ending(span *wanted, const char *name, name_reading reading)
{
    span left = *wanted, rest = span_of(name);
    for (;; left.end--, rest.end--) {
        left = span_trimmed(left, " ");
        rest = span_trimmed(rest, " ");
        if (!span_length(rest))
            break;
        if (!span_length(left) ||
            (reading == READ_AS_SPELT ? strncmp : strncasecmp)(left.end - 1, rest.end - 1, 1) != 0)
            return false;
    }
    *wanted = left;
    return true;
}

static bool has_path(const channel_list *list, int32_t index, span wanted, name_reading reading)
{
    for (; index != NO_SCOPE; index = list->entries[index].scope) {
        if (!take_ending(&wanted, channel_name(list, (uint32_t)index), reading))
            return false;
        if (!span_length(wanted))
            return true;
        if (!strchr("./", *--wanted.end))
            return false;
    }
    return span_length(wanted) == 0;
}

static bool has_bit(const channel_list *list, span wanted, name_reading reading, probe *found)
{
    const channel *entry = &list->entries[found->channel];
    const char *bracket = memrchr(wanted.start, '[', span_length(wanted));
    if (!bracket)
        return false;
    span rest = {bracket + 1, wanted.end};
    int index;
    if (!span_take_number(&rest, &index) || !span_is(rest, "]"))
        return false;
    found->bit = entry->ascending ? entry->right - index : index - entry->right;
    return found->bit >= 0 && found->bit < entry->width &&
           has_path(list, (int32_t)found->channel, (span){wanted.start, bracket}, reading);
}

/* The n of "n", "Dn", "CHn" or "Channel n"; else -1. */
static int number_in(span name)
{
    static const char *const prefixes[] = {"", "d", "ch", "chan", "channel", u8"通道", NULL};
    span digits = {name.end, name.end};
    while (digits.start > name.start && is_digit(digits.start[-1]))
        digits.start--;
    span prefix = span_trimmed((span){name.start, digits.start}, " _");
    int number;
    return span_is_one_of(prefix, prefixes) && span_take_number(&digits, &number) ? number : -1;
}

bool channel_answers_to(const channel_list *list, uint32_t index, const char *wanted,
                        name_reading reading, probe *found)
{
    const channel *entry = &list->entries[index];
    span text = span_of(wanted);
    *found = (probe){index, 0};
    if (reading <= READ_IN_ANY_CASE)
        return (entry->width == 1 && has_path(list, (int32_t)index, text, reading)) ||
               has_bit(list, text, reading, found);

    int number = number_in(text), named = number_in(span_of(channel_name(list, index)));
    if (entry->width != 1 || number < 0)
        return false;
    return reading == READ_AS_NUMBERED_NAME ? named == number
                                            : named < 0 && entry->number == number;
}
