file(GLOB tests CONFIGURE_DEPENDS *_test.c)
segsim_unit_test(model SOURCES expect.c ${tests} LIBRARIES test_host)
