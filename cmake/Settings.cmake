# Compiler settings, and the helpers that every folder's CMakeLists.txt uses.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)

# The build tree has the shape of an install, so that the command finds its files in both.
set(SEGSIM_BIN ${PROJECT_BINARY_DIR}/bin)
set(SEGSIM_LIB ${PROJECT_BINARY_DIR}/lib)
set(SEGSIM_LIBEXEC ${PROJECT_BINARY_DIR}/libexec/segsim)

if(SEGSIM_SANITIZE)
  set(SEGSIM_SANITIZER_FLAGS -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options(${SEGSIM_SANITIZER_FLAGS} -fno-omit-frame-pointer)
  add_link_options(${SEGSIM_SANITIZER_FLAGS})
endif()

# Our warnings, for a target made of our own code.
function(segsim_warnings target)
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 -Wundef -Wvla
      -Wwrite-strings "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>"
      $<$<BOOL:${SEGSIM_WERROR}>:-Werror>)
  endif()
endfunction()

# As above, for code that includes by path from the root ("traces/capture.h") and uses POSIX.
function(segsim_internal target)
  segsim_warnings(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
endfunction()

# An archive that is linked into users' programs. It needs nothing but libc and others of its kind,
# and every global name in it begins with segsim_.
function(segsim_installed_library target)
  add_library(${target} STATIC ${ARGN})
  segsim_internal(${target})
  target_link_libraries(${target} PUBLIC segsim)
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  set_target_properties(${target} PROPERTIES
    ARCHIVE_OUTPUT_DIRECTORY ${SEGSIM_LIB} POSITION_INDEPENDENT_CODE ON)
  install(TARGETS ${target} EXPORT segsim-targets ARCHIVE DESTINATION lib)
endfunction()

# A program that `segsim` starts. Further arguments are for install().
function(segsim_helper_program target)
  segsim_internal(${target})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${SEGSIM_LIBEXEC})
  install(TARGETS ${target} DESTINATION libexec/segsim ${ARGN})
endfunction()

# Leaves the calling folder if its ON/OFF/AUTO option is off, or is AUTO and `found` is false.
macro(segsim_optional option found needs)
  if(NOT ${option})
    return()
  elseif(NOT ${found} AND ${option} STREQUAL "AUTO")
    message(STATUS "${option}: left out, as it needs ${needs}")
    return()
  elseif(NOT ${found})
    message(FATAL_ERROR "${option} needs ${needs}")
  endif()
endmacro()
