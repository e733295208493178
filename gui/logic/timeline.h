/*
 * All that a chip has heard in a run, in bounded memory, so that any instant can be looked at
 * again.
 *
 *     run        |-----------------------------------------------------------| now
 *     chapters   [=]      [=][!]        [=]     [=]   [=]  [=][=][=][=][=][=]
 *
 * A chapter is a snapshot of the simulation, and the edges and frames that came after it. When
 * there are too many, old ones are dropped, evenly for their age. One with a finding in it (!)
 * stays.
 */
#ifndef SEGSIM_GUI_TIMELINE_H
#define SEGSIM_GUI_TIMELINE_H

#include "segsim/segsim.h"

/* A chapter takes some 110 KiB. Every finding must have room for its two. */
enum { CHAPTER_EDGES = 8192, FEWEST_CHAPTERS = 2 * SEGSIM_RULE_COUNT + 16 };

typedef struct timeline timeline;

/* A frame, and the run of frames just like it that it ends. Polling would flood a list. */
typedef struct kept_frame {
    segsim_frame frame;
    uint64_t repeats;       /* before this one */
    segsim_ps first_end_ps; /* of the first of them */
} kept_frame;

timeline *timeline_open(segsim *sim, int most_chapters);
void timeline_close(timeline *past);

/* The caller attaches it to the simulation. */
const segsim_observer *timeline_observer(const timeline *past);

/* That time, or if it is in a chapter that was dropped, the nearest that is kept. */
segsim_ps timeline_nearest(const timeline *past, segsim_ps time_ps);

/* The start of what is kept from this time on, and the end of that unbroken stretch. */
segsim_ps timeline_kept_from(const timeline *past, segsim_ps time_ps);
segsim_ps timeline_kept_until(const timeline *past, segsim_ps time_ps);

/* Makes `then` the simulation as it was at a kept time. Its findings mean nothing. */
void timeline_recall(const timeline *past, segsim_ps time_ps, segsim *then);

/* A bus line's level at a kept time. */
bool timeline_level(const timeline *past, segsim_pin line, segsim_ps time_ps);

/* When the line first moves after `after_ps`; `until_ps` if it does not before that. */
segsim_ps timeline_next_edge(const timeline *past, segsim_pin line, segsim_ps after_ps,
                             segsim_ps until_ps);

/* The latest kept frame to have ended by this time, and the first to end after it; or NULL. */
const kept_frame *timeline_frame_before(const timeline *past, segsim_ps time_ps);
const kept_frame *timeline_frame_after(const timeline *past, segsim_ps time_ps);

/* Whether a frame ended between these times, kept or not, to a thousandth of the run. */
bool timeline_has_frames(const timeline *past, segsim_ps from_ps, segsim_ps to_ps);

#endif
