# Built here only so that it is linted; the tests build it as its own project.
add_library(install_consumer OBJECT consumer/library_user.c)
target_link_libraries(install_consumer PRIVATE segsim)
segsim_warnings(install_consumer)

# What a user's compiler links against must be an ordinary build.
if(NOT SEGSIM_SANITIZE)
  foreach(test prefix package fetch_content minimal mingw symbols versions)
    segsim_script_test(install-${test} ${test}.sh)
  endforeach()
  # These write an install manifest in the build folder.
  set_tests_properties(install-prefix install-package install-symbols install-versions
    PROPERTIES RESOURCE_LOCK install)
endif()
