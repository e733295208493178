/* The areas of the library, each checked by the file of the same name. */
#ifndef RELEASE_AREAS_H
#define RELEASE_AREAS_H

void check_constants(void);
void check_structs(void);
void check_catalogue(void);
void check_bare_chip(void);
void check_simulation(void);

#endif
