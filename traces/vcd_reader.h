/* Reads a VCD's times and value changes as samples. */
#ifndef SEGSIM_TRACES_VCD_READER_H
#define SEGSIM_TRACES_VCD_READER_H

#include "traces/reader.h"

/* `source` is at the first keyword. This reads the declarations. */
bool vcd_open(reader *source, problem *why);

#endif
