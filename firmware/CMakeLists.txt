segsim_installed_library(segsim_mcus mcus.c)

add_subdirectory(link)
add_subdirectory(project)
