#ifndef SEGSIM_SPIFFS_H
#define SEGSIM_SPIFFS_H

#include "FS.h"

inline fs::FS SPIFFS("SPIFFS");

#endif
