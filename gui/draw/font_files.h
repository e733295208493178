/* Finds the file for each of the panel's typefaces: SEGSIM_FONT, or else by fontconfig. */
#ifndef SEGSIM_GUI_FONT_FILES_H
#define SEGSIM_GUI_FONT_FILES_H

#include <limits.h>

#include "support/problem.h"

typedef enum typeface { TYPEFACE_PLAIN, TYPEFACE_BOLD, TYPEFACE_FIXED, TYPEFACE_COUNT } typeface;

typedef struct font_file {
    char path[PATH_MAX];
    int index; /* a collection or a variable font has several faces in one file */
} font_file;

/* Fails if no font is chosen and none is installed. It does not open the files. */
bool font_files_find(font_file files[TYPEFACE_COUNT], problem *why);

#endif
