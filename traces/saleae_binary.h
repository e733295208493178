/* Reads one file of Saleae Logic 2's binary export, which is one channel, as points. */
#ifndef SEGSIM_TRACES_SALEAE_BINARY_H
#define SEGSIM_TRACES_SALEAE_BINARY_H

#include "traces/reader.h"

#define SALEAE_MAGIC "<SALEAE>"

bool saleae_binary_open(reader *source, problem *why);

#endif
