# grainshock-mpm, and gs_mpm_app, which holds all of it but main().
file(GLOB sources CONFIGURE_DEPENDS *.c deck/*.c)
add_library(gs_mpm_app STATIC ${sources})
target_link_libraries(gs_mpm_app PUBLIC gs_mpm_model gs_support)
