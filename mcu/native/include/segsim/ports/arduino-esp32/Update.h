/* The firmware cannot be replaced. */
#ifndef SEGSIM_UPDATE_H
#define SEGSIM_UPDATE_H

#include "segsim_stand_in.h"

#define UPDATE_SIZE_UNKNOWN 0xffffffff
#define U_FLASH             0
#define U_SPIFFS            100

inline struct UpdateClass {
    SEGSIM_GIVES(bool, begin, !segsim_arduino_stand_in("OTA"))
    SEGSIM_GIVES(size_t, write, 0)
    SEGSIM_GIVES(size_t, writeStream, 0)
    SEGSIM_GIVES(size_t, progress, 0)
    SEGSIM_GIVES(size_t, size, 0)
    SEGSIM_GIVES(bool, end, false)
    SEGSIM_GIVES(bool, isFinished, false)
    SEGSIM_GIVES(bool, isRunning, false)
    SEGSIM_GIVES(bool, hasError, true)
    SEGSIM_GIVES(uint8_t, getError, 10)
    SEGSIM_GIVES(const char *, errorString, "no partition")
    SEGSIM_IGNORES(printError)
    SEGSIM_IGNORES(abort)
    SEGSIM_CHAINS(onProgress)
} Update;

#endif
