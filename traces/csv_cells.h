/* The cells of a CSV's lines, and what they look like. */
#ifndef SEGSIM_TRACES_CSV_CELLS_H
#define SEGSIM_TRACES_CSV_CELLS_H

#include "traces/span.h"

/* Takes the next cell, without its quotes and blanks. `row->start` is NULL after the last. */
span csv_take_cell(span *row, char separator);

/* Empty if the row has no such column. */
span csv_cell_at(span row, char separator, int column);

/* The row from this column on. */
span csv_cells_from(span row, char separator, int column);

/* 0 or 1, however it is spelt; else -1. */
int csv_level_of(span cell);

/* A level, a decimal or a time of any form. */
bool csv_is_number(span cell);

/* What a value is multiplied by, if the cell is "V", "Volt" or ends as "CH1 (mV)" does; else 0. */
double csv_volts_of_unit(span cell);

typedef enum time_label {
    NOT_TIME,
    TIME_WITH_UNIT,
    TIME_WITHOUT_UNIT,
    TIME_AS_SIGROK_HEADS_IT, /* just the unit's name */
    TIME_IN_SAMPLES,
} time_label;

time_label csv_read_label(span label, int *unit);

typedef struct row_shape {
    char separator;
    int cells, filled, levels, numbers;
    bool has_time; /* by its label */
    int time_column;
    bool counts_up;  /* 0, 1, 2: channels that go by their numbers */
    bool has_values; /* numbers that are no channels' names */
} row_shape;

row_shape csv_shape_with(span line, char separator);

/* With the separator that makes the most sense. */
row_shape csv_shape_of(span line);

/* A comment, or a row of empty cells. */
bool csv_is_remark(span line);

#endif
