#include "gui/draw/font_files.h"

#include <fontconfig/fontconfig.h>
#include <stdio.h>
#include <stdlib.h>

enum { FAMILIES = 5 };

/* In order of preference. The system's own choice comes last, so that screenshots differ less. */
static const char *const proportional[FAMILIES] = {"DejaVu Sans", "Liberation Sans", "Noto Sans",
                                                   "FreeSans", "Arial"};
static const char *const monospaced[FAMILIES] = {"DejaVu Sans Mono", "Liberation Mono",
                                                 "Noto Sans Mono", "FreeMono", "Menlo"};

/* A font must scale to any size, and have ASCII: an icon font is of no use. */
#define USABLE ":outline=true:charset=20-7e"

static const struct {
    const char *pattern;
    const char *const *families;
} requests[TYPEFACE_COUNT] = {
    [TYPEFACE_PLAIN] = {"sans\\-serif:regular" USABLE, proportional},
    [TYPEFACE_BOLD] = {"sans\\-serif:bold" USABLE, proportional},
    [TYPEFACE_FIXED] = {"monospace:regular" USABLE, monospaced},
};

/* The nearest font, however unlike the request it is. NULL if there is none at all. */
static FcPattern *nearest_font(FcConfig *config, typeface which)
{
    FcPattern *request = FcNameParse((const FcChar8 *)requests[which].pattern);
    if (!request)
        return NULL;
    FcConfigSubstitute(config, request, FcMatchPattern);
    FcDefaultSubstitute(request);

    /* Ours go in front only now, or the system's aliases would come between them. */
    for (int i = FAMILIES - 1; i >= 0; i--) {
        FcValue family = {FcTypeString, .u.s = (const FcChar8 *)requests[which].families[i]};
        FcPatternAdd(request, FC_FAMILY, family, FcFalse);
    }
    FcResult result;
    FcPattern *font = FcFontMatch(config, request, &result);
    FcPatternDestroy(request);
    return font;
}

static bool has_letters(const FcPattern *font)
{
    FcCharSet *characters;
    return FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
           FcCharSetHasChar(characters, 'A');
}

static bool find_installed(FcConfig *config, typeface which, font_file *file)
{
    FcPattern *font = nearest_font(config, which);
    if (!font)
        return false;
    FcChar8 *path;
    bool found = has_letters(font) && FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch;
    if (found) {
        *file = (font_file){0};
        snprintf(file->path, sizeof file->path, "%s", (const char *)path);
        FcPatternGetInteger(font, FC_INDEX, 0, &file->index);
    }
    FcPatternDestroy(font);
    return found;
}

static bool find_all_installed(font_file files[TYPEFACE_COUNT])
{
    FcConfig *config = FcInitLoadConfigAndFonts();
    if (!config)
        return false;
    bool found = true;
    for (typeface which = 0; found && which < TYPEFACE_COUNT; which++)
        found = find_installed(config, which, &files[which]);
    FcConfigDestroy(config);
    return found;
}

bool font_files_find(font_file files[TYPEFACE_COUNT], problem *why)
{
    const char *chosen = getenv("SEGSIM_FONT");
    if (!chosen || !*chosen)
        return find_all_installed(files) ||
               fail(why, "the panel needs a font: install DejaVu (on Debian, fonts-dejavu-core), "
                         "or set SEGSIM_FONT to a .ttf file");
    for (font_file *file = files; file < files + TYPEFACE_COUNT; file++) {
        snprintf(file->path, sizeof file->path, "%s", chosen);
        file->index = 0;
    }
    return true;
}
