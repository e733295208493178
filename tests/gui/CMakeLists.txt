if(NOT TARGET segsim-gui)
  return()
endif()

segsim_unit_test(gui-live-session SOURCES live_session_test.c LIBRARIES segsim_gui_logic)
segsim_unit_test(gui-demo SOURCES demo_test.c LIBRARIES segsim_gui_logic)
segsim_unit_test(gui-timeline SOURCES timeline_test.c LIBRARIES segsim_gui_logic)
segsim_unit_test(gui-panel SOURCES panel_test.c LIBRARIES segsim_gui_draw)

foreach(tool pixels redraw_time)
  add_executable(gui_${tool} ${tool}.c)
  target_link_libraries(gui_${tool} PRIVATE segsim_gui_draw)
  segsim_internal(gui_${tool})
endforeach()

segsim_script_test(gui-screenshot screenshot.sh $<TARGET_FILE:gui_pixels>)
segsim_script_test(gui-window window.sh $<TARGET_FILE:gui_pixels>)
segsim_script_test(gui-debugger debugger.sh $<TARGET_FILE:gui_pixels>)
segsim_script_test(gui-verdict verdict.sh $<TARGET_FILE:gui_pixels>)
