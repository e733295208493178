/* Finds a CSV's header row, its units and its first row among titles, comments and settings. */
#ifndef SEGSIM_TRACES_CSV_HEADING_H
#define SEGSIM_TRACES_CSV_HEADING_H

#include "traces/csv_cells.h"

enum { CSV_HEADER_SIZE = 1 << 16 };

#define CSV_DECODED_BYTES \
    "is a table of decoded bytes, which has no timing to check; export the raw data instead"

/* What the lines above the first row have said. Starts as all zeros. */
typedef struct csv_heading {
    row_shape header, first_row;
    char labels[CSV_HEADER_SIZE];    /* the header row */
    char units[CSV_HEADER_SIZE];     /* a row of units under it */
    char last_line[CSV_HEADER_SIZE]; /* which is the header, if a row of units follows */
    char listing[CSV_HEADER_SIZE];   /* the names in sigrok's "Channels" comment */
    bool from_sigrok, from_dsview, too_long;

    /* An oscilloscope's settings */
    int side_cells; /* they stand beside the table, in this many columns */
    bool has_time_unit;
    bool header_has_interval; /* after its labels, so it is wider than the rows */
    int time_unit;
    double volts; /* that a value of 1 stands for, or 0 */
    double interval_ps;
} csv_heading;

/* Notes a line above the table, or returns true if it is the first row. */
bool csv_heading_ends_at(csv_heading *heading, span line);

/* Whether a header of times comes soon in these whole lines, so that what seemed a row is not. */
bool csv_header_follows(span lines);

#endif
