/* Moving the viewpoint: along the timeline, to a frame or a finding, and within the bus view. */
#ifndef SEGSIM_GUI_NAVIGATION_H
#define SEGSIM_GUI_NAVIGATION_H

#include "gui/logic/live_session.h"

/* Where the timeline ends: now, or with the inputs if nothing can happen after them. */
segsim_ps end_of_run(const live_session *live);

/* The instant that the panel shows. */
segsim_ps time_shown(const live_session *live);

/* The frame that the bus view fits unless it has been moved, or NULL. */
const segsim_frame *frame_shown(const live_session *live, bool *is_open);

/* It has no length if there is nothing to show. */
time_span bus_span(const live_session *live);

/* Follows the run again. A pause that looking back began is over. */
void go_to_present(live_session *live);

/* These pause the run, and show every chip as it was. A frame is known by its end. */
void go_to_time(live_session *live, segsim_ps time_ps);
void go_to_frame(live_session *live, segsim_ps end_ps);
void go_to_fault(live_session *live, const fault *entry);
void go_to_next_fault(live_session *live);
void go_to_adjacent_frame(live_session *live, bool forwards);

/* Puts a fault in the bus view, and leaves the rest of the panel as it is. */
void explain_fault(live_session *live, const fault *entry);

/* Shows another chip's keys, bus and registers. */
void look_at_chip(live_session *live, int chip);

/* Shares are of the view's width. The time at `share` stays where it is. */
void zoom_bus(live_session *live, double share, double factor);
void pan_bus(live_session *live, double share);

/* A list has room for `shown` rows, and is kept full. The frame is NULL if there is none. */
const kept_frame *top_frame(const live_session *live, int shown);
int top_fault(const live_session *live, int shown);

/* Each moves a list down by so many rows, or up if that is negative. */
void scroll_frames(live_session *live, int rows, int shown);
void scroll_faults(live_session *live, int rows, int shown);
void scroll_serial(live_session *live, int rows, int shown);

#endif
