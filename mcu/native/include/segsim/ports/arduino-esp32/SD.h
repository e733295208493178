/* There is no card in the slot. */
#ifndef SEGSIM_SD_H
#define SEGSIM_SD_H

#include <SPI.h>

#include "FS.h"

enum sdcard_type_t { CARD_NONE, CARD_MMC, CARD_SD, CARD_SDHC, CARD_UNKNOWN };

inline struct SDFS : fs::FS{
    SDFS() : FS(nullptr){} SEGSIM_GIVES(bool, begin, !segsim_arduino_stand_in("an SD card"))
        SEGSIM_GIVES(sdcard_type_t, cardType, CARD_NONE) SEGSIM_GIVES(uint64_t, cardSize, 0)
} SD;

#endif
