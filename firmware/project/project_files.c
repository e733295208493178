/* These files are only searched for a value. None of them is obeyed, or run. */
#include "firmware/project/project_files.h"

#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/boards.h"
#include "firmware/project/files.h"

/* A source in one of these belongs to the project in the folder above. */
#define SOURCE_FOLDERS "src|source|sources|main|core|user|app"

#define MAKEFILES "Makefile|GNUmakefile|CMakeLists.txt"
#define IS        "[ \t]*[:?]?=[ \t]*"
#define AVR_PART  "(at(mega|tiny|90)[0-9a-z]+)"

enum { DEEPEST_SOURCE = 3, MOST_LINES = 20000 };

/* Which programs a file can speak for: a platform_id, or this. */
enum { BARE_AVR = PLATFORM_COUNT };

typedef enum fact {
    FACT_PART,
    FACT_BOARD,
    FACT_CLOCK,
    FACT_BUILD,
    FACT_OPTIMISATION,
    FACT_CXX
} fact;

/* The value is the expression's second group. Of each fact, the first that is found counts. */
/* clang-format off */
static const struct statement {
    int subject;
    fact fact;
    const char *files, *expression;
    const char *value; /* in place of that group */
} statements[] = {
    {PLATFORM_STM32, FACT_PART, "*.ioc", "^(Mcu\\.UserName|Mcu\\.Name)=(stm32[a-z]+[0-9]+)", NULL},
    {PLATFORM_STM32, FACT_PART, MAKEFILES "|.cproject|*.uvprojx",
     "(-D|value=\"|<Device>|^[ \t]*)(stm32[a-z][0-9]{3})", NULL},
    {PLATFORM_ESP_IDF, FACT_PART, "sdkconfig|sdkconfig.defaults",
     "^(CONFIG_IDF_TARGET)=\"?([a-z0-9]+)", NULL},
    {PLATFORM_ESP_IDF, FACT_CLOCK, "sdkconfig|sdkconfig.defaults",
     "^CONFIG_ESP(32|32..)?_DEFAULT_CPU_FREQ_MHZ=([0-9]+)", NULL},
    {PLATFORM_ESP_IDF, FACT_BUILD, "sdkconfig|sdkconfig.defaults",
     "^(CONFIG_COMPILER_OPTIMIZATION)_(SIZE|PERF)=y", "release"},
    {PLATFORM_ESP_IDF, FACT_PART, "CMakeLists.txt", "(IDF_PATH)(.*project\\.cmake)", "esp32"},
    {PLATFORM_PICO, FACT_PART, "CMakeLists.txt",
     "set *\\( *PICO_(BOARD|PLATFORM) +\"?(pico2|rp2350)", "rp2350"},
    {PLATFORM_PICO, FACT_PART, "CMakeLists.txt", "(pico_sdk)(_init)", "rp2040"},

    {PLATFORM_ARDUINO, FACT_BOARD, "sketch.yaml|sketch.json|arduino.json|*.ino.json",
     "(default_fqbn|\"fqbn\"|\"board\") *: *\"?([^\" :]+:[^\" :]+:[^\" ]+)", NULL},
    {PLATFORM_ARDUINO, FACT_PART, "sdkconfig", "^(CONFIG_IDF_TARGET)=\"?([a-z0-9]+)", NULL},
    {PLATFORM_ARDUINO, FACT_PART, "diagram.json", "\"(board|wokwi)-(esp32)-", NULL},
    {PLATFORM_ARDUINO, FACT_PART, "diagram.json", "\"(board|wokwi)-(pi-pico)", "rp2040"},

    {BARE_AVR, FACT_PART, MAKEFILES "|*.cproj|*.cppproj|*.aps",
     "(-mmcu=|^[ \t]*[a-z_]*MCU[a-z_]*" IS "|^[ \t]*DEVICE" IS "|set *\\( *[a-z_]+ +\"?|"
     "<avrdevice>|<PART>)" AVR_PART, NULL},
    {BARE_AVR, FACT_CLOCK, MAKEFILES "|*.cproj|*.cppproj",
     "(F_CPU" IS "|^[ \t]*CLOCK" IS "|set *\\( *F_CPU +\"?)([0-9]{4,})", NULL},
    {BARE_AVR, FACT_OPTIMISATION, MAKEFILES "|*.cproj|*.cppproj",
     "(^[ \t]*OPT[a-z]*" IS "|[ \t=(\"]-O)([0-3s])([ \t\")]|$)", NULL},
    {BARE_AVR, FACT_CXX, MAKEFILES, "^[ \t]*(CC)" IS "[^ ]*(g\\+\\+)", NULL},
};
/* clang-format on */

static words files_around(pool *memory, const char *source)
{
    words paths = {0};
    const char *folder = file_folder(memory, source);
    for (int up = 0; up < DEEPEST_SOURCE; up++, folder = file_folder(memory, folder)) {
        words here = file_list(memory, folder);
        words_add_all(memory, &paths, &here);
        words_add(memory, &paths, file_in(memory, folder, ".vscode/arduino.json"));
        words_add(memory, &paths, file_in(memory, folder, ".cproject"));
        if (!file_matches(file_name(folder), SOURCE_FOLDERS))
            break;
    }
    return paths;
}

/* A file that cannot be read as text says nothing. */
static const char *search(pool *memory, const struct statement *wanted, origin *where)
{
    words lines = {0};
    problem ignored;
    file_read_lines(memory, where->path, &lines, &ignored);
    regex_t expression;
    if (regcomp(&expression, wanted->expression, REG_EXTENDED | REG_ICASE) != 0)
        return NULL;
    const char *value = NULL;
    for (size_t i = 0; i < lines.count && i < MOST_LINES && !value; i++) {
        const char *line = text_trimmed(memory, lines.items[i], strcspn(lines.items[i], "#"));
        regmatch_t groups[3];
        where->line = (int)i + 1;
        if (regexec(&expression, line, 3, groups, 0) == 0)
            value = text_trimmed(memory, line + groups[2].rm_so,
                                 (size_t)(groups[2].rm_eo - groups[2].rm_so));
    }
    regfree(&expression);
    return value && wanted->value ? wanted->value : value;
}

static void take_clock(project *found, const char *value)
{
    double number = strtod(value, NULL);
    if (found->is_bare_avr)
        found->settings.hertz = number;
    else if (!found->settings.mcu_is_given)
        found->settings.hertz = number * 1e6;
}

static bool take(project *found, fact kind, const char *value, origin where, problem *why)
{
    project_settings *settings = &found->settings;
    if (kind == FACT_PART)
        return settings_take_part(settings, value, where, why);
    if (kind == FACT_BOARD)
        return boards_take_arduino(settings, value, where, why);
    if (kind == FACT_CLOCK)
        take_clock(found, value);
    else if (kind == FACT_BUILD)
        settings->build_name = value;
    else if (kind == FACT_CXX)
        settings->compiles_c_as_cxx = true;
    else
        words_add(found->memory, &settings->avr_flags, pool_format(found->memory, "-O%s", value));
    return true;
}

/* A program that shows no platform takes that of the first file that names a part. */
static bool speaks_for(const project *found, const struct statement *each)
{
    if (found->is_bare_avr)
        return each->subject == BARE_AVR;
    if (found->shows_platform)
        return each->subject == (int)found->platform->id;
    return each->fact == FACT_PART && each->subject != PLATFORM_ARDUINO;
}

static void adopt_subject(project *found, int subject)
{
    found->is_bare_avr = subject == BARE_AVR;
    found->shows_platform = true;
    if (subject != BARE_AVR)
        found->platform = platform_of((platform_id)subject);
}

bool project_files_read(project *found, problem *why)
{
    words paths = {0};
    unsigned known = 0;
    if (!found->is_platformio) {
        paths = files_around(found->memory, project_first_source(found));
    } else if (found->platform->has_kconfig) {
        words_add(found->memory, &paths, found->settings.sdkconfig);
        known = 1U << FACT_PART;
    }
    for (size_t n = 0; n < sizeof statements / sizeof *statements; n++) {
        const struct statement *each = &statements[n];
        unsigned bit = 1U << (each->fact == FACT_BOARD ? FACT_PART : each->fact);
        for (size_t i = 0; i < paths.count && !(known & bit) && speaks_for(found, each); i++) {
            origin where = {paths.items[i], 0};
            const char *name = found->is_platformio ? "sdkconfig" : file_name(where.path);
            if (!file_matches(name, each->files) || !file_is_plain(where.path))
                continue;
            const char *value = search(found->memory, each, &where);
            if (!value)
                continue;
            known |= bit;
            adopt_subject(found, each->subject);
            if (!take(found, each->fact, value, where, why))
                return false;
        }
    }
    return true;
}
