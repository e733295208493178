/* Reads the rows of a CSV, and their times, as samples. */
#ifndef SEGSIM_TRACES_CSV_READER_H
#define SEGSIM_TRACES_CSV_READER_H

#include "traces/csv_heading.h"
#include "traces/reader.h"

/* `source` is at the first row, and `heading` has what stood above it. */
bool csv_open(reader *source, const csv_heading *heading, problem *why);

#endif
