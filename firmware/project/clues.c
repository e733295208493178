#include "firmware/project/clues.h"

#include <string.h>

#include "firmware/project/conditions.h"
#include "firmware/project/files.h"

#define ARDUINO_HEADERS "Arduino.h|WProgram.h|Wire.h|SPI.h"
#define AVR_HEADERS     "avr/*|util/delay*.h|util/atomic.h|util/twi.h"

/* A Pico's program often includes this and never uses it, so it counts only if the build fails. */
#define PIO_HEADERS "hardware/pio*.h|*.pio.h"

/* A pin's mode is in the first on an STM32F1, and in the second on every other STM32. */
#define F1_MODE_REGISTERS    "CRL|CRH"
#define OTHER_MODE_REGISTERS "MODER|OTYPER|PUPDR"

/* clang-format off */
static const struct {
    const char *kind, *headers;
} foreigners[] = {
    {"an 8051", "reg5[12].h|regx5[12].h|805[12].h|mcs51/*|at89*.h|stc[0-9]*.h|n76e*.h|ms51*.h|"
                "ch55[0-9].h|intrins.h"},
    {"an STM8", "stm8*.h|iostm8*.h"},
    {"a PY32", "py32*.h"},
    {"a CH32", "ch32*.h"},
    {"a GD32", "gd32*.h"},
    {"an ESP8266", "ESP8266*.h|user_interface.h"},
    {"a PIC", "xc.h|htc.h|pic.h|pic1[0-8]*.h|p18*.h|1[0268]f[0-9]*.h"},
    {"an MSP430", "msp430*.h"},
    {"an nRF", "nrf.h|nrf5*.h|nrf_*.h"},
    {"Mbed OS", "mbed.h"},
    {"Zephyr", "zephyr.h|zephyr/*"},
    {"ESPHome", "esphome.h|esphome/*"},
    {"a computer with Linux", "wiringPi.h|pigpio.h|bcm2835.h|gpiod.h"},
};

/* What only a sketch for that platform's MCU has. A Pico W has WiFi.h too, so it comes first. */
static const struct {
    platform_id platform;
    const char *headers, *names;
} signs[] = {
    {PLATFORM_PICO, "pico/*|hardware/*|RPi_Pico*.h", "rp2040|gpio_put"},
    {PLATFORM_STM32, "stm32*.h|HardwareTimer.h|IWatchdog.h", "PA[0-7]|P[A-C][89]|P[A-C]1[0-5]"},
    {PLATFORM_ESP_IDF,
     "esp_*.h|esp32*|driver/*|freertos/*|soc/*|rom/*|nvs*.h|WiFi.h|WiFiClientSecure.h|WiFiMulti.h|"
     "WiFiManager.h|WebServer.h|HTTPClient.h|ESPmDNS.h|AsyncTCP.h|ESPAsync*.h|ArduinoOTA.h|"
     "Preferences.h|SPIFFS.h|BLEDevice.h|NimBLEDevice.h|BluetoothSerial.h",
     "IRAM_ATTR|RTC_DATA_ATTR|GPIO_NUM_+([0-9])|ledc@(Setup|Attach|AttachPin|Write)|hw_timer_t|"
     "xTaskCreatePinnedToCore|touchRead|dacWrite|esp_deep_sleep_start|configTime"},
};
/* clang-format on */

const char *clues_header_kind(const char *header)
{
    for (size_t i = 0; i < sizeof foreigners / sizeof *foreigners; i++)
        if (file_matches(header, foreigners[i].headers))
            return foreigners[i].kind;
    return file_matches(header, PIO_HEADERS) ? "the RP2040's PIO" : NULL;
}

const char *clues_script_kind(const char *path)
{
    if (file_matches(file_name(path), "*.py|*.mpy"))
        return "MicroPython or CircuitPython";
    return file_matches(file_name(path), "*.pio") ? clues_header_kind(".pio.h") : NULL;
}

const char *clues_other_language(const char *path)
{
    static const struct {
        const char *name, *files;
    } languages[] = {{"Rust", "*.rs"},   {"assembly language", "*.asm"},
                     {"Go", "*.go"},     {"Zig", "*.zig"},
                     {"BASIC", "*.bas"}, {"Ada", "*.adb"}};
    for (size_t i = 0; i < sizeof languages / sizeof *languages; i++)
        if (file_matches(file_name(path), languages[i].files))
            return languages[i].name;
    return NULL;
}

/* An #include, or a name in the code. */
typedef struct mention {
    const char *text;
    origin where;
    presence presence;
    bool is_header, is_own;
} mention;

typedef struct mentions {
    mention *items;
    size_t count;
    words macros; /* the names that its own files define */
} mentions;

static bool is_a_sign(const char *name)
{
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (file_matches_exactly(name, signs[i].names))
            return true;
    return file_matches_exactly(name, F1_MODE_REGISTERS "|" OTHER_MODE_REGISTERS);
}

static void add_mentions(project *found, mentions *all, const char *path, const words *macros,
                         bool with_names)
{
    pool *memory = found->memory;
    const source *file = source_read(memory, path);
    const presence *presences = file ? conditions_judge(memory, file, macros) : NULL;
    bool is_own = project_owns(found, path);
    for (size_t i = 0; file && i < file->token_count; i++) {
        const token *each = &file->tokens[i];
        const char *header = token_included(memory, each), *text = header;
        const char *defined = with_names ? token_directive(each, "define") : NULL;
        if (defined) {
            words parts = {0};
            words_add_split(memory, &parts,
                            text_trimmed(memory, defined, strcspn(defined, "/\r\n")));
            if (parts.count > 0)
                words_add(memory, &all->macros, parts.items[0]);
            text = parts.count > 1 ? parts.items[1] : NULL;
        } else if (with_names && each->kind == TOKEN_WORD) {
            text = text_trimmed(memory, each->text, (size_t)each->length);
        }
        if (!text || (!header && !is_a_sign(text)))
            continue;
        all->items = pool_grow(memory, all->items, all->count, sizeof *all->items);
        all->items[all->count++] =
            (mention){text, {path, each->line}, presences[i], header != NULL, is_own};
    }
}

/* A sketch is read as the MCU that it would otherwise run on would read it. */
static words macros_for(const project *found, bool is_sketch)
{
    words macros = {0};
    const char *name = found->settings.mcu;
    const mcu_profile *mcu = name ? segsim_find_mcu(name) : segsim_default_mcu(PLATFORM_ARDUINO);
    if (is_sketch)
        words_add(found->memory, &macros, "ARDUINO=10819");
    if (is_sketch && mcu && mcu->simavr_core)
        words_add_split(found->memory, &macros, "__AVR__ __AVR AVR");
    for (size_t i = 0; is_sketch && mcu && mcu->arduino.macros[i]; i++)
        words_add(found->memory, &macros, mcu->arduino.macros[i]);
    words_add_all(found->memory, &macros, &found->settings.macros);
    return macros;
}

static bool has_main(const project *found)
{
    for (size_t i = 0; i < found->required.count && found->tabs.count == 0; i++) {
        const source *file = source_read(found->memory, found->required.items[i]);
        if (file && conditions_judge_function(found->memory, file, &found->settings.macros,
                                              "main") >= LIKELY_IN)
            return true;
    }
    return false;
}

static bool mentions_any(const mentions *all, const char *patterns)
{
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].presence >= LIKELY_IN && file_matches(all->items[i].text, patterns))
            return true;
    return false;
}

/*
 * A portable driver has headers for many MCUs, each under an #if that we may misjudge. So only a
 * program that shows no platform of ours is refused for one that is not surely included.
 */
static bool refuse_foreigners(const project *found, const mentions *all, problem *why)
{
    for (size_t i = 0; i < all->count && !found->settings.mcu; i++) {
        const mention *each = &all->items[i];
        const char *kind = clues_header_kind(each->text);
        if (kind && each->is_own && !file_matches(each->text, PIO_HEADERS) &&
            each->presence >= (found->shows_platform ? COMPILED_IN : LIKELY_IN))
            return settings_refuse(&found->settings, kind, each->where, why);
    }
    return true;
}

bool clues_read_kind(project *found, problem *why)
{
    bool is_arduino = found->platform->id == PLATFORM_ARDUINO, is_plain = has_main(found);
    words macros = macros_for(found, is_arduino && !is_plain);
    mentions all = {0};
    for (size_t i = 0; i < found->reached.count; i++)
        if (is_plain || project_owns(found, found->reached.items[i]))
            add_mentions(found, &all, found->reached.items[i], &macros, false);

    const char *mcu = found->settings.mcu;
    const mcu_profile *profile = mcu ? segsim_find_mcu(mcu) : NULL;
    bool has_no_port = mcu && settings_names_an_avr(mcu) && !(profile && profile->has_port);
    found->is_bare_avr |= is_arduino && is_plain && !found->settings.platform &&
                          !mentions_any(&all, ARDUINO_HEADERS) &&
                          (has_no_port || mentions_any(&all, AVR_HEADERS));
    return refuse_foreigners(found, &all, why);
}

static const mention *find_sign(const project *found, const mentions *all, size_t sign,
                                presence least)
{
    for (size_t i = 0; i < all->count; i++) {
        const mention *each = &all->items[i];
        bool fits = each->is_header ? file_matches(each->text, signs[sign].headers) &&
                                          words_have(&found->not_reached, each->text)
                                    : file_matches_exactly(each->text, signs[sign].names) &&
                                          !words_have(&all->macros, each->text);
        if (fits && each->presence >= least)
            return each;
    }
    return NULL;
}

/* A driver that includes only main.h names no family, and the default is an F1. */
static void guess_stm32_family(project *found)
{
    words macros = macros_for(found, false);
    mentions all = {0};
    for (size_t i = 0; i < found->reached.count; i++)
        add_mentions(found, &all, found->reached.items[i], &macros, true);
    if (mentions_any(&all, "stm32*.h|" F1_MODE_REGISTERS) ||
        !mentions_any(&all, OTHER_MODE_REGISTERS))
        return;
    found->settings.mcu = "stm32f401";
    found->settings.mcu_is_a_guess = true;
    settings_note(
        &found->settings,
        "The MCU was taken to be %s, as an F1 lacks the sources' GPIO registers; --mcu sets it.",
        found->settings.mcu);
}

void clues_guess_mcu(project *found)
{
    project_settings *settings = &found->settings;
    if (!settings->mcu && found->platform->id == PLATFORM_STM32)
        guess_stm32_family(found);
    if (settings->mcu || found->platform->id != PLATFORM_ARDUINO || found->is_bare_avr)
        return;
    words macros = macros_for(found, true);
    mentions all = {0};
    for (size_t i = 0; i < found->reached.count; i++)
        if (project_owns(found, found->reached.items[i]))
            add_mentions(found, &all, found->reached.items[i], &macros, true);

    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
        const char *mcu = segsim_default_mcu(signs[i].platform)->name;
        const mention *sign = find_sign(found, &all, i, LIKELY_IN);
        if (sign) {
            settings->mcu = mcu;
            settings->mcu_is_a_guess = true;
            settings_note(settings, "The MCU was taken to be %s, as %s:%d uses %s; --mcu sets it.",
                          mcu, file_name(sign->where.path), sign->where.line, sign->text);
            return;
        }
        if (find_sign(found, &all, i, COMPILED_OUT))
            settings->second_guess = mcu;
    }
}
