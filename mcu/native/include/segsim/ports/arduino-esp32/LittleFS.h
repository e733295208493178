#ifndef SEGSIM_LITTLEFS_H
#define SEGSIM_LITTLEFS_H

#include "FS.h"

inline fs::FS LittleFS("LittleFS");

#endif
