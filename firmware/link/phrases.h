/* A short list of texts, each of which is kept once. It is plain data, so a guest can share one. */
#ifndef SEGSIM_FIRMWARE_LINK_PHRASES_H
#define SEGSIM_FIRMWARE_LINK_PHRASES_H

enum { MOST_PHRASES = 48, PHRASE_SIZE = 256 };

typedef struct phrase_list {
    int count;
    char items[MOST_PHRASES][PHRASE_SIZE];
} phrase_list;

/* Returns the text's index. A text that finds the list full is dropped, and gets the last index. */
int segsim_phrases_add(phrase_list *list, const char *text);

/* `more` may be a guest's, and need not be sound. */
void segsim_phrases_add_all(phrase_list *list, const phrase_list *more);

#endif
