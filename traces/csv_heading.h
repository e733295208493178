/* Finds a CSV's separator, header row, channels and time column among its titles and comments. */
#ifndef SEGSIM_TRACES_CSV_HEADING_H
#define SEGSIM_TRACES_CSV_HEADING_H

#include "traces/reader.h"

enum { CSV_COLUMNS_MAX = 1024, CSV_HEADER_SIZE = 1 << 16, NO_COLUMN = -1 };

/* What a line's cells look like. */
typedef struct row_shape {
    char separator;
    int cells, filled, levels, numbers;
    bool has_time; /* by its label */
    int time_column;
    bool repeats_time; /* another column has the same label */
    bool counts_up;    /* 0, 1, 2: channels that go by their numbers */
} row_shape;

/* What the lines above the first row have said. Starts as all zeros. */
typedef struct csv_heading {
    row_shape header, first_row;
    char labels[CSV_HEADER_SIZE];  /* the header row */
    char listing[CSV_HEADER_SIZE]; /* the names in sigrok's "Channels" comment */
    bool from_sigrok, from_dsview, too_long;
} csv_heading;

typedef enum csv_clock {
    CSV_ROW_A_SAMPLE,
    CSV_DECIMAL_TIMES,
    CSV_DATES,
    CSV_SAMPLE_NUMBERS,
    CSV_SIGROK_TIMES,
} csv_clock;

typedef struct csv_layout {
    char separator;
    int column_count, time_column;
    csv_clock clock;
    int unit;      /* of decimal times */
    bool nameless; /* nothing says what the columns are */
} csv_layout;

/* Takes the next cell, without its quotes and blanks. `row->start` is NULL after the last. */
span csv_take_cell(span *row, char separator);

/* 0 or 1, however it is spelt; else -1. */
int csv_level_of(span cell);

/* A comment, or a row of empty cells. */
bool csv_is_remark(span line);

/* Notes a line above the table, or returns true if it is the first row. */
bool csv_heading_ends_at(csv_heading *heading, span line);

/* Declares the channels, and works out how to read times. `source` is at the first row. */
bool csv_lay_out(reader *source, const csv_heading *heading, csv_layout *layout, problem *why);

#endif
