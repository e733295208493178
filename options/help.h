/* What the command says of its own options. The man page and the completion are made from this. */
#ifndef SEGSIM_OPTIONS_HELP_H
#define SEGSIM_OPTIONS_HELP_H

#include "options/option_table.h"

/* `which` is 0 for the overview. */
void print_help(command which);

/* An option's part of that, wrapped. */
void print_option_help(FILE *out, const option_entry *option);

/* The choices for an option such as "--board", one to a line. Nothing if it has no list of them. */
void print_choices(const char *option);

#endif
