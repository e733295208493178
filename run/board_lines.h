/* A board file's sections and settings, as yet with no meaning. Each chip goes through them. */
#ifndef SEGSIM_RUN_BOARD_LINES_H
#define SEGSIM_RUN_BOARD_LINES_H

#include "support/text.h"

enum { BOARD_LINE_SIZE = 200 };

/* "[key value]", where the value may be empty, or "key = value". */
typedef struct board_line {
    uint64_t number;
    bool is_section;
    char key[BOARD_LINE_SIZE], value[BOARD_LINE_SIZE];
} board_line;

/* The first is a section. */
typedef struct board_lines {
    char *path;
    board_line *items;
    size_t count;
} board_lines;

/* `path` is for messages. Free the lines even after a failure. */
bool board_lines_read(board_lines *lines, text_file *file, const char *path, problem *why);

void board_lines_free(board_lines *lines);

/* In any letter case. */
bool board_line_is(const board_line *line, const char *key);

/* Cuts the next word from a list, and returns it; NULL at the end. */
char *next_list_word(char **rest);

#endif
