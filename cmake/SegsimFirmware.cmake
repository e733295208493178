# segsim_add_firmware(NAME [PORT arduino|stm32|esp_idf|pico] SOURCES file...)
#
# Makes a program of firmware sources, to be run directly or by `segsim run`. The default port is
# arduino. Any .ino files are one sketch, with the main tab first.
function(segsim_add_firmware name)
  if(NOT TARGET segsim::sketch)
    message(FATAL_ERROR "segsim_add_firmware() needs segsim's ports, which work only on Linux")
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 FIRMWARE "" "PORT" "SOURCES")
  if(NOT FIRMWARE_PORT)
    set(FIRMWARE_PORT arduino)
  endif()
  if(FIRMWARE_UNPARSED_ARGUMENTS OR NOT FIRMWARE_SOURCES OR NOT TARGET segsim::${FIRMWARE_PORT})
    message(FATAL_ERROR
      "usage: segsim_add_firmware(NAME [PORT arduino|stm32|esp_idf|pico] SOURCES file...)")
  endif()

  add_executable(${name})
  target_link_libraries(${name} PRIVATE segsim::${FIRMWARE_PORT})
  set(tabs "")
  foreach(source ${FIRMWARE_SOURCES})
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(GET source PARENT_PATH folder)
    target_include_directories(${name} PRIVATE ${folder})
    if(source MATCHES "\\.(ino|pde)$")
      list(APPEND tabs ${source})
    else()
      target_sources(${name} PRIVATE ${source})
    endif()
  endforeach()

  if(tabs)
    set(sketch ${CMAKE_CURRENT_BINARY_DIR}/${name}.ino.cpp)
    add_custom_command(OUTPUT ${sketch} COMMAND segsim::sketch ${sketch} ${tabs}
      DEPENDS ${tabs} segsim::sketch VERBATIM)
    target_sources(${name} PRIVATE ${sketch})
    set_source_files_properties(${sketch} PROPERTIES COMPILE_OPTIONS "-fpermissive;-Wno-narrowing")
  endif()
endfunction()
