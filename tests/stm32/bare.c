/*
 * stm32_bare FILE.elf TIMES: Unicorn with no hook and no peripheral, as the yardstick for
 * segsim-stm32's speed. It calls the function at the file's vector of the NMI so many times.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>

#include <unicorn/unicorn.h>

#include "mcu/program_file/elf_file.h"

enum { FLASH = 0x08000000, RAM = 0x20000000, SIZE = 0x10000, RETURN = FLASH + SIZE - 4 };

static bool store(void *unicorn, uint64_t address, const uint8_t *bytes, size_t size)
{
    return uc_mem_write(unicorn, address, bytes, size) == UC_ERR_OK;
}

static void pass_over(void *unicorn, const char *name, const uint8_t *bytes, size_t size)
{
    (void)unicorn, (void)name, (void)bytes, (void)size;
}

int main(int argc, char **argv)
{
    uc_engine *unicorn = NULL;
    problem why = {"usage: stm32_bare FILE.elf TIMES"};
    uint32_t vectors[3];
    if (argc != 3 || uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &unicorn) ||
        uc_ctl_set_cpu_model(unicorn, UC_CPU_ARM_CORTEX_M3) ||
        uc_mem_map(unicorn, FLASH, SIZE, UC_PROT_ALL) ||
        uc_mem_map(unicorn, RAM, SIZE, UC_PROT_READ | UC_PROT_WRITE) ||
        !elf_file_read(
            argv[1], open(argv[1], O_RDONLY),
            &(program_loader){
                .family = "STM32", .program = unicorn, .store = store, .read_section = pass_over},
            &why) ||
        uc_mem_read(unicorn, FLASH, vectors, sizeof vectors)) {
        fprintf(stderr, "%s\n", why.text);
        return 2;
    }
    uc_err error = uc_reg_write(unicorn, UC_ARM_REG_SP, &vectors[0]);
    for (long times = strtol(argv[2], NULL, 10); !error && times > 0; times--) {
        uc_reg_write(unicorn, UC_ARM_REG_LR, &(uint32_t){RETURN | 1});
        error = uc_emu_start(unicorn, vectors[2], RETURN, 0, 0);
    }
    uc_close(unicorn);
    return error != UC_ERR_OK;
}
