#include "firmware/project/diagnosis.h"

#include <string.h>

#include "firmware/project/clues.h"
#include "firmware/project/files.h"
#include "firmware/project/host_libraries.h"

/* What comes with a vendor's SDK or core, and so cannot be had with --library. */
#define VENDORS_HEADERS                                                                        \
    "avr/*|util/*|SoftwareSerial.h|esp_*|esp32*|driver/*|freertos/*|soc/*|hal/*|rom/*|lwip/*|" \
    "nvs*|mqtt_client.h|WiFi.h|WiFi@(Client|Server|Udp|Multi|AP)*.h|WebServer.h|"              \
    "HTTP@(Client|Update).h|DNSServer.h|ESPmDNS.h|ArduinoOTA.h|Update.h|Preferences.h|FS.h|"   \
    "SPIFFS.h|LittleFS.h|Ticker.h|BLE*.h|BluetoothSerial.h|stm32*|cmsis*|core_cm*|usb[dh]_*|"  \
    "pico/*|hardware/*|tusb.h"
#define VENDORS_NAMES                                                                             \
    "?(__)HAL_*|LL_*|*TypeDef|RCC*|GPIO*|NVIC*|TIM[0-9_]*|os[A-Z]*|esp_*|ESP_*|ESP|gpio_*|i2c_*|" \
    "spi_*|uart_*|adc*|ledc*|rmt*|nvs_*|pwm_*|dma_*|multicore_*|?(u|p)[xvc]@(Task|Queue|Timer)*|" \
    "x@(Semaphore|EventGroup)*|WiFi*|HardwareSerial|TwoWire|SPIClass|TCCR*|TIMSK*|OCR[0-9]*"
#define UNPORTED_STM32_HEADERS \
    "libopencm3/*|stm32f[13][07]x.h|stm32f[13][07]x_*|stm32f?xx_@(gpio|rcc|conf).h"
#define PRIVATE_HEADERS "*secret*|*credential*|*password*|private.h|config.h|settings.h"
#define NAMES_OF_8051   "sbit|sfr|__sbit|__sfr|__xdata|__code"

#define UNDEFINED "undefined reference to `"

enum { LONGEST_LINE = 300, MOST_NAMES = 5, LINES_OF_SOURCE = 2 };

static const char *line_start(const char *log, const char *at)
{
    while (at > log && at[-1] != '\n')
        at--;
    return at;
}

static const char *next_line(const char *at)
{
    at += strcspn(at, "\n");
    return *at ? at + 1 : at;
}

static const char *up_to(pool *memory, const char *text, const char *marks)
{
    return text_trimmed(memory, text, strcspn(text, marks));
}

/* GCC has "fatal error: a.h: No such file or directory", and Clang "'a.h' file not found". */
const char *diagnosis_missing_header(pool *memory, const char *log)
{
    const char *error = strstr(log, "fatal error: ");
    const char *line = error ? up_to(memory, error + strlen("fatal error: "), "\n") : "";
    if (strstr(line, ": No such file"))
        return up_to(memory, line, ":");
    return strstr(line, "' file not found") ? up_to(memory, line + 1, "'") : NULL;
}

/* A linker's complaint has no such word, and collect2's "error" after it says nothing. */
static const char *first_error(const char *log)
{
    static const char *const marks[] = {UNDEFINED, "multiple definition of", "error: ", "Error: "};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        const char *found = strstr(log, marks[i]);
        if (found && !text_after(line_start(log, found), "collect2"))
            return line_start(log, found);
    }
    return log;
}

static const char *shortened(pool *memory, const char *line)
{
    const char *whole = pool_format(memory, "%.*s", (int)strcspn(line, "\n"), line);
    return pool_format(memory, "%.*s", LONGEST_LINE, file_short_path(memory, whole));
}

/* The error, and the line of source that the compiler shows under it. */
static const char *quote_error(pool *memory, const char *error)
{
    words lines = {0};
    do {
        words_add(memory, &lines, shortened(memory, error));
        error = next_line(error);
    } while (*error == ' ' && lines.count <= LINES_OF_SOURCE);
    return words_join(memory, &lines, "\n  ");
}

/* Of the path that a line begins with. */
static const char *without_folder(const char *line)
{
    const char *slash = memrchr(line, '/', strcspn(line, ":"));
    return slash ? slash + 1 : line;
}

static words undefined_names(pool *memory, const char *log)
{
    words names = {0};
    for (const char *at = log; names.count <= MOST_NAMES && (at = strstr(at, UNDEFINED));)
        words_add_new(memory, &names, up_to(memory, at += strlen(UNDEFINED), "'\n"));
    if (names.count > MOST_NAMES)
        names.items[MOST_NAMES] = "and more";
    return names;
}

static const job *failure_that_names(pool *memory, const batch *compiled, const char *name)
{
    for (size_t i = 0; i < compiled->count; i++) {
        const job *each = &compiled->jobs[i];
        const char *text = each->failed ? file_read(memory, each->source, NULL) : NULL;
        if (text && strstr(text, name))
            return each;
    }
    return NULL;
}

const job *diagnosis_cause_of_link(pool *memory, const job *link, const batch *likely,
                                   const batch *spare)
{
    words undefined = undefined_names(memory, job_words(memory, link));
    const char *name = undefined.count > 0 ? up_to(memory, undefined.items[0], "(<") : NULL;
    const job *cause = name ? failure_that_names(memory, likely, name) : NULL;
    if (!cause && name)
        cause = failure_that_names(memory, spare, name);
    if (!cause && name && !file_matches_exactly(name, VENDORS_NAMES))
        cause = batch_failure(likely);
    return cause ? cause : link;
}

/* The first name that an error puts in quotes and that is one of these, or NULL. */
static const char *quotes_any(pool *memory, const char *error, const char *names)
{
    const char *line = up_to(memory, error, ";\n");
    for (const char *at = line; (at = strpbrk(at, "'`")); at++) {
        const char *name = at + 1;
        name += text_after(name, "class ") || text_after(name, "struct ") ? strcspn(name, " ") : 0;
        if (file_matches_exactly(up_to(memory, name, "'(:{"), names))
            return up_to(memory, name, "'(:{");
    }
    return NULL;
}

static const char *not_run(pool *memory, const char *kind)
{
    return pool_format(memory,
                       "This is for %s, which segsim does not run. Record the pins, and give the "
                       "capture to `segsim check`.",
                       kind);
}

static const char *port_lacks(pool *memory, const platform *port, const char *part)
{
    return pool_format(memory, "segsim's %s port does not have %s.%s", port->headers, part,
                       port->id == PLATFORM_STM32 ? " Build it as usual, and give segsim the .elf."
                                                  : "");
}

static const char *advise_on_header(const build *work, const char *header, const platform *port)
{
    pool *memory = work->memory;
    const words *wanted = &work->sources.settings.wanted_libraries;
    const char *kind = clues_header_kind(header);
    if (kind)
        return not_run(memory, kind);
    if (port && host_library_with(header))
        return pool_format(memory, "Install it (Debian: %s), or give its folder with --library.",
                           host_library_with(header)->package);
    if (file_matches(header, UNPORTED_STM32_HEADERS))
        return "segsim has no port of libopencm3 or of ST's standard peripheral library. Build it "
               "as usual, and give segsim the .elf or .hex.";
    if (file_matches(file_name(header), PRIVATE_HEADERS))
        return pool_format(memory,
                           "The project does not have %s. If it is for passwords or settings, "
                           "write your own; if it is a library's, give that with --library.",
                           header);
    if (file_matches(header, VENDORS_HEADERS))
        return port ? port_lacks(memory, port, header)
                    : pool_format(memory, "%s is not for this AVR; give the right --mcu.", header);
    if (!port && !strchr(header, '.'))
        return "avr-gcc has no C++ standard library; if this is for another MCU, give --mcu.";
    if (wanted->count > 0)
        return pool_format(memory,
                           "A library is missing: give the folder that has %s with --library, or "
                           "run `pio pkg install`, which fetches %.300s.",
                           header, words_join(memory, wanted, ", "));
    return pool_format(memory, "A library is missing: give the folder that has %s with --library.",
                       header);
}

static const char *advise(const build *work, const char *log, const platform *port,
                          const built *made)
{
    pool *memory = work->memory;
    const char *error = first_error(log), *header = diagnosis_missing_header(memory, error);
    words undefined = undefined_names(memory, log);
    if (header)
        return advise_on_header(work, header, port);
    if (quotes_any(memory, error, NAMES_OF_8051))
        return not_run(memory, clues_header_kind("8051.h"));
    if (port && quotes_any(memory, error, "pio_*|PIO|pio[01]"))
        return not_run(memory, clues_header_kind("hardware/pio.h"));
    const char *part = port ? quotes_any(memory, error, VENDORS_NAMES) : NULL;
    if (part && strstr(up_to(memory, error, "\n"), " member "))
        part = pool_format(memory, "all of %s", part);
    if (part)
        return port_lacks(memory, port, part);
    if (undefined.count > 0)
        return port ? pool_format(memory,
                                  "Is a source file or a --library missing, or is this something "
                                  "that segsim's %s port does not have?",
                                  port->headers)
                    : "Is a source file or a --library missing?";
    if (port)
        return pool_format(memory,
                           "If the vendor's tools build it, it needs something that segsim's %s "
                           "port does not have.",
                           port->headers);
    return pool_format(memory, "It was built for %s%s.", made->mcu,
                       made->mcu_is_assumed ? "; if it is for another MCU, give --mcu" : "");
}

bool diagnosis_fail(build *work, const job *failed, const platform *port, built *made, problem *why)
{
    pool *memory = work->memory;
    const char *log = job_words(memory, failed), *error = first_error(log);
    const char *header = diagnosis_missing_header(memory, error);
    words undefined = undefined_names(memory, log);
    const char *quoted = undefined.count > 0 ? pool_format(memory, "undefined reference to %.600s",
                                                           words_join(memory, &undefined, ", "))
                                             : quote_error(memory, error);
    made->cause = header ? pool_format(memory, "no library has %s", header)
                         : without_folder(up_to(memory, quoted, "\n"));

    const char *subject = failed->source ? failed->source : work->options->files[0];
    if (file_below(subject, work->runner.folder))
        subject = project_first_source(&work->sources);
    return fail_at(why, file_short_path(memory, subject), 0, "this does not %s:\n  %s\n%s",
                   failed->source ? "compile" : "link", quoted, advise(work, log, port, made));
}
