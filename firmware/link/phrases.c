#include "firmware/link/phrases.h"

#include <stdio.h>
#include <string.h>

int segsim_phrases_add(phrase_list *list, const char *text)
{
    for (int index = 0; index < list->count; index++)
        if (strncmp(list->items[index], text, PHRASE_SIZE - 1) == 0)
            return index;
    if (list->count < MOST_PHRASES)
        snprintf(list->items[list->count++], PHRASE_SIZE, "%.*s", PHRASE_SIZE - 1, text);
    return list->count - 1;
}

void segsim_phrases_add_all(phrase_list *list, const phrase_list *more)
{
    for (int index = 0; index < more->count && index < MOST_PHRASES; index++)
        segsim_phrases_add(list, more->items[index]);
}
