# Each release has a folder of tests that every later release must pass.
file(GLOB releases CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(release ${releases})
  cmake_path(GET release PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
