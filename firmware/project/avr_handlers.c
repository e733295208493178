#include "firmware/project/avr_handlers.h"

#include "firmware/project/conditions.h"
#include "firmware/project/files.h"

static bool begins_handler(const token *each)
{
    return token_is(each + 1, "(") &&
           (token_is(each, "ISR") || token_is(each, "SIGNAL") || token_is(each, "ISR_ALIAS") ||
            token_is(each, "EMPTY_INTERRUPT") || text_after(each->text, "__vector_"));
}

bool avr_has_handler(const project *sources, const char *path)
{
    const source *file = source_read(sources->memory, path);
    if (!file)
        return false;
    const presence *all = conditions_judge(sources->memory, file, &sources->settings.macros);
    for (size_t at = 0; at + 1 < file->token_count; at++)
        if (all[at] >= LIKELY_IN && begins_handler(&file->tokens[at]))
            return true;
    return false;
}

/* If so, a file there that nothing includes may be the other sketch's. */
static bool has_other_sketch(const project *sources, const char *folder)
{
    words paths = file_list(sources->memory, folder);
    for (size_t i = 0; i < paths.count; i++)
        if (file_type_of(paths.items[i]) == FILE_TAB && !words_have(&sources->tabs, paths.items[i]))
            return true;
    return false;
}

words avr_handlers_nearby(const project *sources)
{
    words paths = {0};
    for (size_t i = 0; i < sources->neighbours.count; i++) {
        const char *path = sources->neighbours.items[i];
        bool belongs = words_have(&sources->likely, path) ||
                       (words_have(&sources->spare, path) &&
                        !has_other_sketch(sources, file_folder(sources->memory, path)));
        if (belongs && avr_has_handler(sources, path))
            words_add(sources->memory, &paths, path);
    }
    return paths;
}
