/* Open libraries that come with ESP-IDF. This computer's own copy serves, if it has one. */
#ifndef SEGSIM_FIRMWARE_PROJECT_HOST_LIBRARIES_H
#define SEGSIM_FIRMWARE_PROJECT_HOST_LIBRARIES_H

typedef struct host_library {
    const char *headers; /* patterns, as firmware names them */
    const char *folder;  /* that has them */
    const char *link_flag;
    const char *package; /* Debian's */
} host_library;

/* The one that would have this header, whether or not it is installed; or NULL. */
const host_library *host_library_with(const char *header);

#endif
