add_library(segsim_sketch_code OBJECT pool.c sketch.c source.c)
segsim_internal(segsim_sketch_code)

add_executable(segsim-sketch sketch_main.c $<TARGET_OBJECTS:segsim_sketch_code>)
add_executable(segsim::sketch ALIAS segsim-sketch)
segsim_internal(segsim-sketch)
set_target_properties(segsim-sketch PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${SEGSIM_LIBEXEC} EXPORT_NAME sketch)
install(TARGETS segsim-sketch EXPORT segsim-targets DESTINATION libexec/segsim)

if(SEGSIM_COMMAND)
  pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET nettle)
  add_library(segsim_firmware STATIC arduino_recipe.c avr_build.c avr_handlers.c avr_size.c bare_avr_recipe.c
    boards.c builder.c cache.c clues.c components.c conditions.c diagnosis.c files.c fingerprint.c
    host_libraries.c includes.c
    jobs.c kconfig.c layout.c libraries.c native_build.c platformio.c platformio_ini.c platforms.c
    prepare.c programs.c project.c project_files.c properties.c settings.c substitutes.c
    $<TARGET_OBJECTS:segsim_sketch_code>)
  target_link_libraries(segsim_firmware PUBLIC segsim_link segsim_support
    PRIVATE segsim_engines PkgConfig::NETTLE)
  list(JOIN SEGSIM_SANITIZER_FLAGS " " link_flags)
  target_compile_definitions(segsim_firmware PRIVATE SEGSIM_LINK_FLAGS="${link_flags}")
  segsim_internal(segsim_firmware)

  add_executable(segsim-cc assembly.c launcher_main.c translation.c
    $<TARGET_OBJECTS:segsim_sketch_code>)
  target_link_libraries(segsim-cc PRIVATE segsim_link)
  segsim_internal(segsim-cc)
  set_target_properties(segsim-cc PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${SEGSIM_LIBEXEC})
  install(TARGETS segsim-cc DESTINATION libexec/segsim)
  add_dependencies(segsim_firmware segsim-cc)
endif()
