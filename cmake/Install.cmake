# What an install holds beside the targets' own files, and the Debian package.
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/generated)

install(EXPORT segsim-targets NAMESPACE segsim:: DESTINATION lib/cmake/segsim)
write_basic_package_version_file(${generated}/segsim-config-version.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES cmake/segsim-config.cmake cmake/SegsimFirmware.cmake
  ${generated}/segsim-config-version.cmake DESTINATION lib/cmake/segsim)

configure_file(cmake/segsim.pc.in ${generated}/segsim.pc @ONLY)
install(FILES ${generated}/segsim.pc DESTINATION lib/pkgconfig)

install(FILES README.md DESTINATION share/doc/segsim)
install(FILES LICENSE DESTINATION share/doc/segsim RENAME copyright)
install(DIRECTORY docs examples DESTINATION share/doc/segsim)
install(DIRECTORY traces/samples DESTINATION share/doc/segsim/traces)

if(NOT SEGSIM_COMMAND)
  return()
endif()

add_custom_command(OUTPUT ${generated}/segsim.1
  COMMAND ${CMAKE_COMMAND} -DSEGSIM=$<TARGET_FILE:segsim_command> -DVERSION=${PROJECT_VERSION}
          -DTEMPLATE=${PROJECT_SOURCE_DIR}/cli/segsim.1.in -DPAGE=${generated}/segsim.1
          -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
  DEPENDS segsim_command cli/segsim.1.in cmake/ManPage.cmake VERBATIM)
add_custom_target(segsim_man_page ALL DEPENDS ${generated}/segsim.1)
install(FILES ${generated}/segsim.1 DESTINATION share/man/man1)
install(FILES cli/completion.bash DESTINATION share/bash-completion/completions RENAME segsim)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The segsim authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_GUI_PACKAGE_SHLIBDEPS ON)
set(CPACK_SEGSIM_BUILD ${PROJECT_BINARY_DIR})
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/Package.cmake)
set(CPACK_DEBIAN_SEGSIM_PACKAGE_RECOMMENDS "g++, binutils, binutils-avr, gcc-avr, avr-libc, arduino-core-avr, libcjson-dev, libmbedtls-dev")

# The panel is a package of its own, so that a CI job need not install SDL2.
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_SEGSIM_PACKAGE_NAME segsim)
set(CPACK_DEBIAN_SEGSIM_PACKAGE_SUGGESTS segsim-gui)
set(CPACK_DEBIAN_GUI_PACKAGE_DEPENDS "segsim (= ${PROJECT_VERSION}), fonts-dejavu-core")
set(CPACK_DEBIAN_GUI_DESCRIPTION "The window that `segsim gui` opens.")
include(CPack)
