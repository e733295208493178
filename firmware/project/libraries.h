/* The libraries that a build may draw on, and the choice among them that the Arduino IDE makes. */
#ifndef SEGSIM_FIRMWARE_PROJECT_LIBRARIES_H
#define SEGSIM_FIRMWARE_PROJECT_LIBRARIES_H

#include "firmware/project/pool.h"

/* Where two have the same header and are otherwise alike, the later place wins. */
typedef enum library_place {
    LIBRARY_OF_CORE,
    LIBRARY_OF_USER,    /* in the user's Arduino folder */
    LIBRARY_OF_PROJECT, /* this and the next win however they are named */
    LIBRARY_GIVEN,
} library_place;

typedef struct library {
    const char *folder; /* absolute, with no links */
    const char *name;   /* of the folder, as it was found */
    library_place place;
    words include_folders;
    const char *tree; /* a folder all of whose sources are compiled, at any depth; or NULL */
} library;

typedef struct library_list {
    pool *memory;
    library *items;
    size_t count;
} library_list;

/* Adds the library in this folder. If it is not one, adds those that are in it. */
void libraries_add(library_list *all, const char *folder, library_place place);

void libraries_add_each_in(library_list *all, const char *folder, library_place place);

/* The folder `libraries` in the user's Arduino folder, or NULL. */
const char *libraries_of_user(pool *memory);

/* The best library that has this header, or NULL. `architecture` is such as "avr", or NULL. */
const library *libraries_find(const library_list *all, const char *header,
                              const char *architecture);

/* The library that the IDE would take this file to be part of, or NULL. */
const library *libraries_owner_of(const library_list *all, const char *path);

words library_sources(pool *memory, const library *chosen);

/* Whether the IDE links only those of its objects that are called. */
bool library_is_archived(pool *memory, const library *chosen);

#endif
