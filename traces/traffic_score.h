/* How much sense a part makes of some samples, judged by running its model on them. */
#ifndef SEGSIM_TRACES_TRAFFIC_SCORE_H
#define SEGSIM_TRACES_TRAFFIC_SCORE_H

#include "traces/bus_filter.h"

typedef enum traffic_grade {
    TRAFFIC_UNFRAMED,
    TRAFFIC_FRAMED, /* there are frames of whole bytes, as even a faulty driver sends */
    TRAFFIC_CLEAN,  /* and most of them mean something to the part */
} traffic_grade;

typedef struct traffic_score {
    traffic_grade grade;
    int64_t frames;
    int64_t data_frames;   /* with a byte other than 00 or FF, which a still line also gives */
    int64_t ragged;        /* frames that end inside a byte, or inside its ACK */
    int64_t nonsense;      /* commands and data that the part has no use for */
    int64_t excess;        /* key bytes or segments that the part lacks; working drivers do this */
    int64_t overflow;      /* bytes past the end of its RAM */
    int64_t replies;       /* frames in which it answers a key read */
    int64_t strange_codes; /* replies of one byte that name none of its keys */
} traffic_score;

traffic_score traffic_score_of(segsim_part part, wiring pins, segsim_ps glitch_ps,
                               const sample *samples, size_t count);

#endif
