/* What a frame means, in words. */
#include "model/chip/command_set.h"
#include "model/chip/commands.h"
#include "model/words.h"

struct description {
    segsim_part id;
    const struct segsim_descriptor *part;
    const segsim_frame *frame;
    char *text;
    size_t size;
};

#define WRITE(to, ...) append((to)->text, (to)->size, __VA_ARGS__)

static void describe_keys(const struct description *to)
{
    const segsim_frame *frame = to->frame;
    WRITE(to, "read keys");
    if (frame->count == frame->sent || frame->sent >= SEGSIM_FRAME_BYTES)
        return;
    uint32_t kept = frame->count < SEGSIM_FRAME_BYTES ? frame->count : SEGSIM_FRAME_BYTES;
    uint64_t keys = segsim_keys_read(to->id, frame->bytes + frame->sent, kept - frame->sent);

    WRITE(to, keys ? ":" : ": none");
    for (int position = 0; keys >> position; position++)
        if (keys >> position & 1)
            WRITE(to, " KS%d/%s%d", position / SEGSIM_KEY_COLUMNS + 1, to->part->info.key_column,
                  position % SEGSIM_KEY_COLUMNS + 1);
}

static void describe_addressed(const struct description *to, uint8_t command, uint32_t data)
{
    switch (command & KIND_MASK) {
    case KIND_MODE:
        if (to->part->info.has_modes)
            WRITE(to, "mode: %d grids", mode_grids(to->part, command));
        else
            WRITE(to, "no such command");
        break;
    case KIND_DATA:
        if (command & DATA_INVALID)
            WRITE(to, "invalid data command");
        else if (reads_absent_keys(to->part, command))
            WRITE(to, "no such command");
        else if (command & DATA_READ)
            describe_keys(to);
        else
            WRITE(to, "write, %s", command & DATA_FIXED ? "fixed address" : "auto-increment");
        WRITE(to, "%s", command & DATA_TEST ? ", test mode" : "");
        break;
    case KIND_DISPLAY:
        WRITE(to, "display %s, %d/16", command & DISPLAY_ON ? "on" : "off",
              to->part->sixteenths[command & DISPLAY_DIMMING]);
        break;
    default:
        WRITE(to, "address %02X", command & ADDRESS_MASK);
    }
    if (data)
        WRITE(to, ", %lu data byte%s", (unsigned long)data, plural(data));
}

static void describe_register(const struct description *to, uint8_t command, uint32_t data)
{
    uint8_t parameter = to->frame->bytes[1];
    if (is_read_command(to->part, command))
        describe_keys(to);
    else if (!segsim_is_documented(to->part, command))
        WRITE(to, "no such command");
    else if (!data)
        WRITE(to, "probe, with no data");
    else if (command != SET_PARAMETER)
        WRITE(to, "digit %d", digit_address(command) + 1);
    else
        WRITE(to, "display %s, %d/16, %d segments%s", parameter & PARAMETER_ENABLE ? "on" : "off",
              to->part->sixteenths[parameter_dimming(parameter)],
              parameter & PARAMETER_SEVEN_SEGMENT ? 7 : 8,
              parameter & PARAMETER_SLEEP ? ", sleep" : "");
}

const char *segsim_describe(segsim_part part, const segsim_frame *frame, char *text, size_t size)
{
    struct description to = {part, segsim_descriptor(part), frame, text, size};
    if (size == 0)
        return text;
    text[0] = '\0';
    if (!to.part)
        return text;

    if (frame->sent == 0)
        WRITE(&to, "no whole byte");
    else if (!to.part->info.has_registers)
        describe_addressed(&to, frame->bytes[0], frame->sent - 1);
    else
        describe_register(&to, frame->bytes[0], frame->sent - 1);

    if (frame->stray_bits > closing_clocks(to.part))
        WRITE(&to, ", then %d stray bit%s", frame->stray_bits, plural(frame->stray_bits));
    if (frame->ignored)
        WRITE(&to, " (ignored: the chip was off or in reset)");
    return text;
}
