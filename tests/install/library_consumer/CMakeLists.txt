# Someone else's project that wants only the library, and has only a C compiler.
cmake_minimum_required(VERSION 3.21)
project(library_consumer C)

if(SEGSIM_SOURCES)
  include(FetchContent)
  FetchContent_Declare(segsim SOURCE_DIR ${SEGSIM_SOURCES})
  FetchContent_MakeAvailable(segsim)
else()
  find_package(segsim 1 REQUIRED)
endif()

add_executable(library_user library_user.c)
target_link_libraries(library_user PRIVATE segsim::segsim)
