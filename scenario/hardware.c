#include "scenario/hardware.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "firmware/devices/device.h"
#include "support/names.h"
#include "support/option_values.h"

bool is_chip_name(const char *text, size_t length)
{
    for (size_t n = 1; n < length; n++)
        if (!isalnum((unsigned char)text[n]) && text[n] != '_' && text[n] != '-')
            return false;
    return length > 0 && length < CHIP_NAME_SIZE && isalpha((unsigned char)*text);
}

static int index_of(const hardware *given, const char *name)
{
    int index = 0;
    while (index < given->named_count && strcasecmp(given->named[index].name, name) != 0)
        index++;
    return index;
}

const chip_choice *hardware_find(const hardware *given, const char *name)
{
    int index = index_of(given, name);
    return index < given->named_count ? &given->named[index] : NULL;
}

chip_choice *hardware_named(hardware *given, const char *name, size_t length, problem *why)
{
    chip_choice added = {0};
    if (!is_chip_name(name, length)) {
        segsim_problem_set(why, NULL, 0,
                           "\"%.*s\" cannot name a chip: begin with a letter, and use at most %d "
                           "letters, digits, _ and -",
                           length < 60 ? (int)length : 60, name, CHIP_NAME_SIZE - 1);
        return NULL;
    }
    memcpy(added.name, name, length);
    int index = index_of(given, added.name);
    if (index == MOST_CHIPS) {
        segsim_problem_set(why, NULL, 0, "%s is past the limit of %d chips", added.name,
                           MOST_CHIPS);
        return NULL;
    }
    if (index == given->named_count)
        given->named[given->named_count++] = added;
    return &given->named[index];
}

bool hardware_set_part(chip_choice *chip, const char *part, problem *why)
{
    if (chip->name[0] && chip->part)
        return fail(why, "two chips are named %s", chip->name);
    chip->is_declared = true;
    chip->second_source = segsim_second_source_named(part);
    return segsim_parse_chip(part, &chip->part, why);
}

bool hardware_add_pins(hardware *given, char *list, problem *why)
{
    while (list) {
        char *item = strsep(&list, ",");
        item += strspn(item, " ");
        size_t length = strcspn(item, ".=");
        chip_choice *chip = &given->every;
        if (item[length] == '.') {
            chip = hardware_named(given, item, length, why);
            item += length + 1;
        }
        if (!chip ||
            !segsim_parse_pin_list(item, PIN_LIST_STRICT, chip->pins, &chip->pins[CHIP_KP], why))
            return false;
    }
    return true;
}

bool hardware_add_device(hardware *given, const char *name, problem *why)
{
    if (!segsim_device_check(name, why))
        return false;
    for (int n = 0; n < given->device_count; n++)
        if (strcasecmp(given->devices[n], name) == 0)
            return true;
    if (given->device_count == MOST_DEVICES)
        return fail(why, "%s is past the limit of %d devices", name, MOST_DEVICES);
    snprintf(given->devices[given->device_count++], DEVICE_NAME_SIZE, "%s", name);
    return true;
}
