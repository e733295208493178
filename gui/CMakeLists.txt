pkg_check_modules(SDL IMPORTED_TARGET sdl2>=2.0.22 SDL2_ttf>=2.0.18 libpng fontconfig)
segsim_optional(SEGSIM_GUI SDL_FOUND "SDL2, SDL2_ttf, libpng and fontconfig")

# What the panel shows, with no drawing and no SDL. The demo runs the example drivers.
add_library(segsim_gui_logic STATIC
  logic/allocate.c logic/board_layout.c logic/box.c logic/brightness.c logic/by_hand.c
  logic/chip_picture.c logic/controls.c logic/demo.c logic/demo_firmware.c logic/demo_pattern.c
  logic/demo_session.c logic/faults.c logic/journal.c logic/key_map.c logic/keypad.c logic/layout.c
  logic/live_session.c logic/navigation.c logic/pin_recording.c logic/saved_scenario.c
  logic/scan_log.c logic/timeline.c)
target_link_libraries(segsim_gui_logic PUBLIC segsim_options segsim_example_drivers m)
segsim_internal(segsim_gui_logic)

add_library(segsim_gui_draw STATIC
  draw/bus.c draw/canvas.c draw/card.c draw/display.c draw/font_files.c draw/fonts.c draw/footer.c
  draw/header.c draw/keys.c draw/lists.c draw/mask.c draw/panel.c draw/registers.c draw/scan.c
  draw/sprite.c draw/stopped.c draw/time_bar.c)
target_link_libraries(segsim_gui_draw PUBLIC segsim_gui_logic PkgConfig::SDL)
segsim_internal(segsim_gui_draw)

add_executable(segsim-gui input.c main.c screenshot.c window.c)
target_link_libraries(segsim-gui PRIVATE segsim_gui_draw)
segsim_helper_program(segsim-gui COMPONENT gui)
