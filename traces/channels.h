/* The channels that a capture declares, and how to find them by name. */
#ifndef SEGSIM_TRACES_CHANNELS_H
#define SEGSIM_TRACES_CHANNELS_H

#include "segsim/part.h"
#include "traces/span.h"

enum {
    CHANNELS_MAX = 100000, /* scopes count too */
    CHANNEL_NAME_MAX = 4096,
    CHANNEL_NAMES_MAX = 4 << 20,
    CHANNEL_LABEL_SIZE = 160,
    NO_SCOPE = -1,
};

typedef struct channel {
    uint32_t name;   /* an offset in `names` */
    int32_t scope;   /* an index in `entries` */
    uint32_t signal; /* the reader's own number for it; aliases share one */
    int32_t number;  /* the analyser's number for it, from 0 */
    int32_t width;   /* 0 for what has no logic level: a scope, a real, an analogue channel */
    int32_t right;   /* the index of a vector's rightmost bit */
    bool ascending;  /* the vector is declared as [0:7] */
    bool is_scope;
} channel;

/* Starts as all zeros. */
typedef struct channel_list {
    channel *entries;
    char *names;
    uint32_t count, names_size;
    size_t entries_room, names_room; /* in bytes */
} channel_list;

/* One bit of a channel, counted from the right. */
typedef struct probe {
    uint32_t channel;
    int32_t bit;
} probe;

/* Returns NULL, or which limit is passed. */
const char *channels_add(channel_list *list, span name, channel entry);
void channels_free(channel_list *list);

static inline const char *channel_name(const channel_list *list, uint32_t index)
{
    return list->names + list->entries[index].name;
}

/* The name, with its bit if it is a vector's and its scopes if another signal has it too. */
const char *probe_label(const channel_list *list, probe bit, char label[CHANNEL_LABEL_SIZE]);

/* The first few channels' labels, for a message. */
const char *channels_listed(const channel_list *list, char *text, size_t size);

typedef enum name_rank { NAME_UNRELATED, NAME_WITHIN, NAME_USUAL, NAME_DATASHEET } name_rank;

/* How strongly a name says that its channel is this bus pin. */
name_rank name_rank_for(const char *name, segsim_part part, segsim_pin pin);

/* The ways to read a name from --pins, best first. */
typedef enum name_reading {
    READ_AS_SPELT,
    READ_IN_ANY_CASE,
    READ_AS_NUMBERED_NAME, /* "3" or "D3" for "Channel 3" */
    READ_AS_POSITION,
    NAME_READINGS,
} name_reading;

/* Whether `wanted` ("clk", "tb.dut.clk", "gpio[3]", "2") means a bit of this channel. */
bool channel_answers_to(const channel_list *list, uint32_t index, const char *wanted,
                        name_reading reading, probe *found);

#endif
