foreach(topic repeatable conservation bodies contact pores shots shipped)
    gs_add_test(solver_${topic} SOURCES test_${topic}.c trial.c LIBRARIES gs_mpm_app)
endforeach()
gs_add_test(solver_brief SOURCES test_brief.c trial.c LIBRARIES gs_mpm_app LABELS unit)
gs_add_test(solver_plane_sand SOURCES test_plane_sand.c LIBRARIES gs_mpm_solver gs_test_physics
            LABELS unit)

# No figure is judged; it only has to run.
add_test(NAME bench_brief COMMAND grainshock-bench --brief)
