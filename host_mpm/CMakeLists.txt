# model/ describes a problem, solver/ steps it, and app/ is grainshock-mpm around the two.
file(GLOB model_sources CONFIGURE_DEPENDS model/*.c)
add_library(gs_mpm_model STATIC ${model_sources})
target_include_directories(gs_mpm_model PUBLIC .)
target_link_libraries(gs_mpm_model PUBLIC gs_core)

add_subdirectory(solver)
add_subdirectory(app)
