/* Where in a run the user is looking, which the run itself knows nothing of. */
#ifndef SEGSIM_GUI_VIEWPOINT_H
#define SEGSIM_GUI_VIEWPOINT_H

#include "segsim/part.h"

typedef struct time_span {
    segsim_ps from_ps, length_ps;
} time_span;

/* All zero follows the present. */
typedef struct viewpoint {
    segsim_ps cursor_ps;     /* the instant that is shown, if `looks_back` */
    segsim_ps top_frame_ps;  /* the list begins with the last frame to end by this; 0 for now */
    time_span bus;           /* if it has no length, the bus view fits the frame at the cursor */
    uint64_t fault;          /* the id of the one that the bus view explains, or NO_FAULT */
    int first_fault;         /* in the list */
    int serial_lines_hidden; /* below the last that is shown */
    bool looks_back;
} viewpoint;

#endif
