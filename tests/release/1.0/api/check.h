/*
 * Checks for a program that is compiled both as C11 and as C++, with nothing but segsim's headers.
 * That is why these files have no designated initialisers and no compound literals.
 */
#ifndef RELEASE_CHECK_H
#define RELEASE_CHECK_H

#include <assert.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses. */
#ifdef __cplusplus
#include <type_traits>
#define HAS_TYPE(thing, type) (std::is_same<decltype(thing), type>::value)
#else
#define HAS_TYPE(thing, type) _Generic((thing), type : 1, default : 0)
#endif

#define SIGNATURE(result, name, parameters) \
    static_assert(HAS_TYPE(&name, result(*) parameters), #name " has another signature")

/* Both `struct name` and `name` are the type. */
#define TAG(keyword, name) static_assert(HAS_TYPE((keyword name *)0, name *), #name " lost its tag")

/* Checks a field's type, its value, and that it lies after the field that was checked before it. */
#define FIELD(type, field, value)                                          \
    static_assert(HAS_TYPE(&(field), type *), #field " has another type"); \
    CHECK(follows(&previous, &(field)) && (field) == (value))

/* The same for an array, which may have grown. `holds` is a condition on its contents. */
#define ARRAY(type, field, length, holds)                                          \
    static_assert(HAS_TYPE(&(field)[0], type *), #field " has another type");      \
    static_assert(sizeof(field) >= (length) * sizeof(type), #field " has shrunk"); \
    CHECK(follows(&previous, &(field)) && (holds))
/* NOLINTEND(bugprone-macro-parentheses) */

#define CONSTANT(name, value) static_assert((name) == (value), #name " has another value")

#define CHECK(condition)         check((condition), #condition, __FILE__, __LINE__)
#define CHECK_TEXT(seen, wanted) CHECK(same_text(seen, wanted))

static inline void check(bool holds, const char *condition, const char *file, int line)
{
    if (holds)
        return;
    fprintf(stderr, "%s:%d: this held in release 1.0: %s\n", file, line, condition);
    exit(EXIT_FAILURE);
}

static inline bool same_text(const char *seen, const char *wanted)
{
    return seen && strcmp(seen, wanted) == 0;
}

/* For prose, whose words may change. */
static inline bool has_words(const char *text)
{
    return text && *text;
}

static inline bool follows(const char **previous, const void *field)
{
    bool in_order = !*previous || *previous < (const char *)field;
    *previous = (const char *)field;
    return in_order;
}

#endif
