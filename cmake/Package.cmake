# Read by CPack: the libraries that the command's package needs. CPack would find them itself, but it
# starts two processes for each of the package's many headers, which takes over a minute.
file(GLOB programs ${CPACK_SEGSIM_BUILD}/bin/segsim ${CPACK_SEGSIM_BUILD}/libexec/segsim/segsim-*)
list(FILTER programs EXCLUDE REGEX "/segsim-gui$")

if(CPACK_GENERATOR STREQUAL "DEB")
  file(WRITE ${CPACK_SEGSIM_BUILD}/generated/debian/control "")
  execute_process(COMMAND dpkg-shlibdeps -O ${programs}
    WORKING_DIRECTORY ${CPACK_SEGSIM_BUILD}/generated
    OUTPUT_VARIABLE depends OUTPUT_STRIP_TRAILING_WHITESPACE
    ERROR_VARIABLE complaints RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "dpkg-shlibdeps failed (${status}): ${complaints}")
  endif()
  string(REPLACE "shlibs:Depends=" "" CPACK_DEBIAN_SEGSIM_PACKAGE_DEPENDS "${depends}")
endif()
