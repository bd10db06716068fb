# grainshock-bench times this build in place, and is not installed.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(grainshock-bench ${sources})
target_link_libraries(grainshock-bench PRIVATE gs_mpm_app gs_card grainshock_umat)
target_compile_definitions(grainshock-bench PRIVATE
    GS_EXAMPLES="${PROJECT_SOURCE_DIR}/host_mpm/examples"
    GS_MPM_PROGRAM="$<TARGET_FILE:grainshock-mpm>"
    GS_MPIRUN="$<$<BOOL:${MPIEXEC_EXECUTABLE}>:${MPIEXEC_EXECUTABLE}>")
# It listens in on the solver's stress updates, to time those of a real shot.
target_link_options(grainshock-bench PRIVATE "LINKER:--wrap=gs_update_plane_sand")
add_dependencies(grainshock-bench grainshock-mpm)
