/* `segsim chips` and `segsim rules`. `name` is NULL to list them all. Both give the exit status. */
#ifndef SEGSIM_CLI_LISTINGS_H
#define SEGSIM_CLI_LISTINGS_H

int chips_command(const char *name);
int rules_command(const char *name);

#endif
