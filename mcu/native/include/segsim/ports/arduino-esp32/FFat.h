#ifndef SEGSIM_FFAT_H
#define SEGSIM_FFAT_H

#include "FS.h"

inline fs::FS FFat("FFat");

#endif
