/* Opens a capture that is one file, or a file for each channel, or a folder of those. */
#ifndef SEGSIM_TRACES_CHANNEL_FILES_H
#define SEGSIM_TRACES_CHANNEL_FILES_H

#include "traces/capture.h"
#include "traces/reader.h"

/* `source` starts as for format_open(). */
bool channel_files_open(reader *source, const capture_options *options, problem *why);

#endif
