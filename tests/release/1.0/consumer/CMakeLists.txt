# A project written against release 1.0, which takes segsim from an install or from its sources.
cmake_minimum_required(VERSION 3.21)
project(consumer C CXX)

if(SEGSIM_SOURCES)
  include(FetchContent)
  FetchContent_Declare(segsim SOURCE_DIR ${SEGSIM_SOURCES})
  FetchContent_MakeAvailable(segsim)
else()
  find_package(segsim 1.0 REQUIRED)
  find_package(segsim 1 REQUIRED)
endif()

foreach(target segsim arduino stm32 esp_idf pico sketch)
  if(NOT TARGET segsim::${target})
    message(FATAL_ERROR "the target segsim::${target} is gone")
  endif()
endforeach()

include(../firmware/Programs.cmake)
segsim_add_firmware(named_port PORT arduino
  SOURCES ../firmware/sketch/sketch.ino ../firmware/sketch/tab.ino)

# The C programs of api/, this time as C++.
include(../api/Sources.cmake)
set_source_files_properties(${api_sources} ../api/ports.c PROPERTIES LANGUAGE CXX)
set(CMAKE_CXX_STANDARD 11)
add_executable(api ${api_sources})
target_link_libraries(api PRIVATE segsim::segsim)
add_executable(ports ../api/ports.c)
target_link_libraries(ports PRIVATE segsim::pico)
