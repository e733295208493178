/* Works out from a CSV's heading which columns are channels, and how to read its times. */
#ifndef SEGSIM_TRACES_CSV_LAYOUT_H
#define SEGSIM_TRACES_CSV_LAYOUT_H

#include "traces/csv_heading.h"
#include "traces/reader.h"

enum { CSV_COLUMNS_MAX = 1024, NO_COLUMN = -1 };

typedef enum csv_clock {
    CSV_ROW_A_SAMPLE,
    CSV_DECIMAL_TIMES,
    CSV_TIMES_WITH_UNITS,
    CSV_DATES,
    CSV_SAMPLE_NUMBERS,
    CSV_SIGROK_TIMES,
} csv_clock;

typedef struct csv_layout {
    char separator;
    int side_cells; /* before column 0 */
    int column_count, time_column;
    csv_clock clock;
    int unit;           /* of decimal times */
    double interval_ps; /* that is stated for them, or 0 */
    bool nameless;      /* nothing says what the columns are */

    /* In each column, what a value of 1 stands for; 0 if only its values can show it is analogue.
     */
    double volts[CSV_COLUMNS_MAX];
    bool repeats_time[CSV_COLUMNS_MAX];
    bool may_begin_with_volts; /* a first column of decimals need not be times */
} csv_layout;

/* Declares the channels too. `source` is at the first row. */
bool csv_lay_out(reader *source, const csv_heading *heading, csv_layout *layout, problem *why);

/* sigrok's unit is the largest of s, ms, us and ns that is no longer than a sample. */
double sigrok_units_a_second(double hertz);

#endif
