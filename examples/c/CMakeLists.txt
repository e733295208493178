add_executable(show show.c)
target_link_libraries(show PRIVATE segsim::segsim)
segsim_warnings(show)
