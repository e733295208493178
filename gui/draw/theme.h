/* The panel's colours, as 0xRRGGBB. None is a strong red: that is kept for the LEDs. */
#ifndef SEGSIM_GUI_THEME_H
#define SEGSIM_GUI_THEME_H

enum {
    INK_BACKGROUND = 0x0f1115,
    INK_CARD = 0x181b21,
    INK_WELL = 0x111318,
    INK_RULE = 0x272c35,
    INK_KEY = 0x2f3540,
    INK_FAINT = 0x6e7887,
    INK_QUIET = 0x9ba4b2,
    INK_TEXT = 0xdde2e9,
    INK_BUS = 0x62c4d8,
    INK_GRID = 0x8fa8e8,
    INK_SEGMENT = 0xc9a878,
    INK_GOOD = 0x7cc79a,
    INK_WARNING = 0xe6bd6e,
    INK_ERROR = 0xf08f9b,
};

#endif
