/* Gathers what a verdict rests on: from the builder, the guest, the wiring and the circuit. */
#include <stdio.h>

#include "firmware/circuit/pin_advice.h"
#include "firmware/link/running.h"
#include "support/append.h"

static void note_circuit(phrase_list *assumptions, const circuit *net)
{
    for (int index = 0; index < net->devices.count; index++)
        if (net->devices.items[index].kind != DEVICE_PLAIN && !net->date_is_given)
            segsim_phrases_add(assumptions, USUAL_DATE_SENTENCE);

    unsigned address = segsim_unanswered_address(net);
    if (address) {
        char sentence[PHRASE_SIZE] = "";
        APPEND(sentence, "Nothing answered at I2C address %02X; if a device belongs there, give ",
               address);
        segsim_append_device_option(sentence, sizeof sentence, address);
        APPEND(sentence, ".");
        segsim_phrases_add(assumptions, sentence);
    }
}

void segsim_keep_guests_words(firmware *running)
{
    const channel *shared = running->guest.shared;
    if (!shared)
        return;
    running->basis.hertz = shared->hertz > 0 && shared->hertz < 1e12 ? shared->hertz : 0;
    running->basis.clock_is_assumed = running->image->clock_is_assumed || shared->clock_is_assumed;
    running->basis.is_misfit = shared->is_misfit;
    segsim_phrases_add_all(&running->guests_assumptions, &shared->assumptions);
    segsim_phrases_add_all(&running->basis.stand_ins, &shared->stand_ins);
}

const firmware_basis *segsim_firmware_basis(firmware *running)
{
    const firmware_image *image = running->image;
    firmware_basis *basis = &running->basis;
    segsim_keep_guests_words(running);
    basis->engine = image->engine->name;
    basis->mcu = image->mcu.name;
    basis->mcu_is_assumed = image->mcu_is_assumed || image->mcu.is_assumed;
    basis->omissions = running->log.omissions;
    basis->assumptions = image->assumptions;
    if (basis->wiring.is_dealt_in_order)
        segsim_phrases_add(&basis->assumptions,
                           "The chips were given their pins in the order in which the firmware "
                           "first used them; --pins sets that.");
    segsim_phrases_add_all(&basis->assumptions, &running->guests_assumptions);
    note_circuit(&basis->assumptions, &running->log.net);
    return basis;
}
