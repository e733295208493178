#include "run/earlier_output.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>
#include <sys/stat.h>

enum { HEAD_SIZE = 160 };

/* These match a file's first printable ASCII, less spaces, so a reformatted report still counts. */
static const struct {
    output_kind kind;
    const char *pattern;
} beginnings[] = {
    {OUTPUT_JSON, "{\"chip\":\"*\",\"ok\":*,\"frame_count\":*"},
    {OUTPUT_JSON, "{\"frames\":\\[{\"time_ns\":*,\"duration_ns\":*,\"byte_count\":*"},
    {OUTPUT_JSON, "{\"frames\":\\[],\"chip\":\"*\",\"ok\":*"},
    {OUTPUT_JSON, "{\"frames\":\\[],\"segsim\":\"*\",\"ok\":false,*"},
    {OUTPUT_JSON, "{\"segsim\":\"*\",\"ok\":false,*"},
    {OUTPUT_JUNIT, "<?xml*?><testsuitestests=*><testsuitename=\"segsim*"},
    {OUTPUT_VCD, "$versionsegsim*"},
    {OUTPUT_SCREENSHOT, "PNG*IHDR*tEXt" SCREENSHOT_KEY SCREENSHOT_TEXT "*"},
};

static bool read_head(const char *path, char head[HEAD_SIZE])
{
    struct stat status;
    char bytes[4 * HEAD_SIZE];
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "re") : NULL;
    if (!file)
        return false;
    size_t count = fread(bytes, 1, sizeof bytes, file), length = 0;
    fclose(file);
    for (size_t n = 0; n < count && length < HEAD_SIZE - 1; n++)
        if (isascii(bytes[n]) && isgraph(bytes[n]))
            head[length++] = bytes[n];
    head[length] = '\0';
    return true;
}

bool is_earlier_output(const char *path, output_kind kind)
{
    char head[HEAD_SIZE];
    if (!read_head(path, head))
        return false;
    for (size_t n = 0; n < sizeof beginnings / sizeof *beginnings; n++)
        if (beginnings[n].kind == kind && fnmatch(beginnings[n].pattern, head, 0) == 0)
            return true;
    return false;
}
