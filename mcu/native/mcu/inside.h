/* What the parts of the virtual MCU share, and the ports do not need. */
#ifndef SEGSIM_MCU_NATIVE_MCU_INSIDE_H
#define SEGSIM_MCU_NATIVE_MCU_INSIDE_H

#include "mcu/native/mcu/mcu.h"

/* The way to the board: segsim's, or one in the user's own test. See guest.h for each function. */
typedef struct vmcu_link {
    bool hosted; /* the whole program is firmware, and the board is there for as long as it runs */
    int (*bus_pins)(void);
    segsim_ps (*now)(void);
    void (*wait_until)(segsim_ps time_ps);
    bool (*wait_for_bus)(segsim_ps time_ps);
    void (*drive)(segsim_pin line, segsim_drive_mode mode, uint64_t site);
    void (*drive_all)(const segsim_drive_mode modes[SEGSIM_BUS_PINS], uint64_t site);
    bool (*read)(segsim_pin line, uint64_t site);
    uint32_t (*levels)(void);
    uint32_t (*chip_pins)(void);
    void (*serial)(const void *bytes, size_t size);
} vmcu_link;

/* start.c */

/* Takes the MCU and its pins from `settings`. Returns NULL, or what is wrong with them. */
const char *vmcu_configure(const guest_settings *settings);

/* Wires the MCU to the board, and waits out its boot time. */
void vmcu_boot(void);

/* attach.c, which is linked only if the program calls segsim_attach() */
extern const vmcu_link vmcu_own_board VMCU_WEAK;

/* alone.c, which `segsim run` leaves out: runs this program by its own command line. */
int vmcu_run_alone(int argc, char **argv) VMCU_WEAK;

/* clock.c */

/* Brings the board's time up to the MCU's. */
static inline void vmcu_catch_up(void)
{
    vmcu.link->wait_until(vmcu.now_ps);
}

void vmcu_cancel_alarms(void);

/* loops.c: what to do when firmware has spun for a while with no calls. */
void vmcu_on_spin(void);

/* pins.c */

/* KP is wired as if it were a fourth line of the bus. */
enum { VMCU_KP = SEGSIM_BUS_PINS, VMCU_LINES };

void vmcu_wire(const int wanted[VMCU_LINES]);
void vmcu_release_pins(void);

typedef enum vmcu_vigil {
    VMCU_NOTHING_WATCHED,
    VMCU_OWN_PINS_WATCHED,
    VMCU_CHIP_WATCHED,
} vmcu_vigil;

vmcu_vigil vmcu_watching(void);

/* Notes the watched pins' edges. If `serve`, runs one handler that is due, and says if it did. */
bool vmcu_poll_pins(bool serve);

/* pin_names.c */

/* GUEST_NO_PIN if there is none. */
int vmcu_find_pin(const char *name);
void vmcu_name_pin(int pin, char name[GUEST_NAME_SIZE]);

#endif
