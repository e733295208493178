/* Writing a command line out again, for the user to paste in a shell. */
#ifndef SEGSIM_OPTIONS_COMMAND_TEXT_H
#define SEGSIM_OPTIONS_COMMAND_TEXT_H

#include "options/command_line.h"

/* Appends a space and the word, which is quoted if a shell would change it. */
void append_shell_word(char *text, size_t size, const char *word);

/*
 * Appends the arguments that follow the command's name, less some. `left_out` has the full names of
 * options, and ends with NULL. `file_left_out` is one of the settings' files, or NULL.
 */
void append_arguments(char *text, size_t size, const command_line *given,
                      const char *const *left_out, const char *file_left_out);

#endif
