/* A board file is read, and a board that comes of it is powered on and looked at. */
#include "run/board_file.h"
#include "segsim/segsim.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static segsim sim;
    static segsim_board board;
    static segsim_result result;
    problem why = {""};
    text_file *file = text_open_memory("input", bytes, size, &why);
    require(file);
    segsim_config config = {.chip = (segsim_part)(size % SEGSIM_PART_END), .unknown_history = true};
    if (board_file_read(file, "input", &config, &board, &why)) {
        require(board.element_count >= 0 && board.element_count <= SEGSIM_ELEMENTS);
        config.board = &board;
        if (!segsim_init(&sim, &config))
            segsim_check(&sim, &result);
    } else {
        require_named(&why, "input");
    }
    text_close(file);
    return 0;
}
