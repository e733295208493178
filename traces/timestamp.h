/* Times as captures write them, read digit by digit so that no picosecond is lost. */
#ifndef SEGSIM_TRACES_TIMESTAMP_H
#define SEGSIM_TRACES_TIMESTAMP_H

#include "segsim/part.h"
#include "traces/span.h"

/* Wide enough for a date. The two parts are added, and either may be negative. */
typedef struct timestamp {
    int64_t seconds, ps;
} timestamp;

/* More seconds than this are read as at least this many. */
#define TIMESTAMP_HUGE INT64_C(1000000000000000000)

/* A unit is its power of ten in picoseconds. */
enum { UNIT_MICROSECONDS = 6, UNIT_SECONDS = 12 };

/* "ns", "µs", "milliseconds"... */
bool timestamp_unit(span name, int *unit);

/* "-1.5", "0,25" or "4e-07", to the nearest picosecond. */
bool timestamp_from_decimal(span text, int unit, timestamp *time);

/* A time that has its own unit, and may have its digits in groups: "4.860 530 ms". */
bool timestamp_from_quantity(span text, timestamp *time);

/* Any decimal, to twelve places. */
bool number_from_decimal(span text, double *number);

/* ISO 8601: "2026-01-30T14:06:09.197352115+00:00". */
bool timestamp_from_date(span text, timestamp *time);

/* -1 if `time` is before `origin`; SEGSIM_NEVER if it is more than SEGSIM_TIME_MAX after it. */
segsim_ps timestamp_since(timestamp time, timestamp origin);

#endif
