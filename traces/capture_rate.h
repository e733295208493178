/* Settles a capture's sample rate: as given, stated or estimated, and as its times allow. */
#ifndef SEGSIM_TRACES_CAPTURE_RATE_H
#define SEGSIM_TRACES_CAPTURE_RATE_H

#include "traces/capture.h"
#include "traces/reader.h"

/* Comes after the header, so that every time is held to the rate that is claimed. */
void capture_rate_claim(reader *source, const capture_options *options);

/* Sets the rate in `info`, once the bus is known; and brings it up to date as more is read. */
bool capture_rate_find(reader *source, const capture_options *options, capture_info *info,
                       problem *why);
bool capture_rate_update(reader *source, capture_info *info, problem *why);

#endif
