segsim_installed_library(segsim_mcus mcus.c)

# What both segsim and its guests have.
segsim_installed_library(segsim_circuit circuit/bus_fit.c circuit/circuit.c circuit/collision.c
  circuit/pin_advice.c circuit/pin_search.c circuit/quick_end.c circuit/traffic.c circuit/wiring.c
  devices/calendar.c devices/device.c devices/i2c_bus.c link/phrases.c)
target_link_libraries(segsim_circuit PUBLIC segsim_mcus segsim_values)

add_subdirectory(link)
add_subdirectory(project)
