/* A board file is read, and a board that comes of it is powered on and looked at. */
#include "run/board_circuit.h"
#include "run/board_file.h"
#include "segsim/segsim.h"
#include "tests/fuzz/fuzz.h"

static void power_on(const board_lines *lines, const char *chip_name, segsim_part part)
{
    static segsim sim;
    static segsim_board board;
    static segsim_result result;
    problem why = {""};
    segsim_config config = {.chip = part, .unknown_history = true};
    if (!board_file_apply(lines, chip_name, &config, &board, &why)) {
        require_named(&why, "input");
        return;
    }
    require(board.element_count >= 0 && board.element_count <= SEGSIM_ELEMENTS);
    config.board = &board;
    if (!segsim_init(&sim, &config))
        segsim_check(&sim, &result);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static board_circuit circuit;
    board_lines lines;
    problem why = {""};
    text_file *file = text_open_memory("input", bytes, size, &why);
    require(file);
    if (board_lines_read(&lines, file, "input", &why) &&
        board_circuit_read(&circuit, &lines, &why)) {
        power_on(&lines, "", (segsim_part)(size % SEGSIM_PART_END));
        for (int n = 0; n < circuit.parts.named_count; n++)
            power_on(&lines, circuit.parts.named[n].name, circuit.parts.named[n].part);
    } else {
        require_named(&why, "input");
    }
    board_lines_free(&lines);
    text_close(file);
    return 0;
}
