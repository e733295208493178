#include "scenario/compile_mcu.h"

#include "scenario/stimulus.h"

static bool need_firmware(const compiler *source, const char *purpose)
{
    return source->with_firmware || fail(source->why, "there is no firmware to %s", purpose);
}

bool compile_reset(compiler *source, step *made)
{
    (void)made;
    return words_keyword(&source->line, "mcu", source->why) && need_firmware(source, "reset");
}

bool compile_date(compiler *source, step *made)
{
    return words_date(&source->line, &made->seconds_since_1970, source->why) &&
           need_firmware(source, "read the date");
}

bool compile_set_pin(compiler *source, step *made)
{
    words *line = &source->line;
    const char *pin;
    return words_keyword(line, "pin", source->why) &&
           words_need(line, "an MCU's pin", &pin, source->why) &&
           compile_keep_text(source, made, pin) &&
           words_pin_input(line, &made->input, source->why) &&
           need_firmware(source, "read the pin");
}

bool compile_type(compiler *source, step *made)
{
    const char *text;
    return words_typed(&source->line, &text, source->why) &&
           compile_keep_text(source, made, text) && need_firmware(source, "type to");
}
