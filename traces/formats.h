/* Tells a file's format by its content, and opens its reader; or says what it is instead. */
#ifndef SEGSIM_TRACES_FORMATS_H
#define SEGSIM_TRACES_FORMATS_H

#include "traces/reader.h"

enum { GZIP_UNPACKED_MIB_MAX = 4096 };

/* Reads the header. `source` starts as all zeros, but for `given_hertz` and `thresholds`. */
bool format_open(reader *source, const char *path, problem *why);

#endif
