gs_add_test(mpm_deck SOURCES test_deck.c LIBRARIES gs_mpm_app LABELS unit)

# The others run the program itself.
function(gs_add_program_test name)
    gs_add_test(mpm_${name} SOURCES test_${name}.c program.c LIBRARIES gs_mpm_app)
    target_compile_definitions(test_mpm_${name} PRIVATE ${ARGN})
    add_dependencies(test_mpm_${name} grainshock-mpm)
endfunction()

gs_add_program_test(commands)
gs_add_program_test(restart)
gs_add_program_test(converge)
gs_add_program_test(decks_run)

# The first Python that has VTK, which is often not the first on the path.
find_program(GS_PYTHON python3)
set(vtk_python "")
foreach(python IN ITEMS /usr/bin/python3 ${GS_PYTHON})
    execute_process(COMMAND ${python} -c "import vtkmodules.vtkIOHDF"
                    RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
    if(failed EQUAL 0)
        set(vtk_python ${python})
        break()
    endif()
endforeach()
find_program(GS_CHROMIUM NAMES chromium chromium-browser google-chrome)
find_program(GS_STRACE strace)
gs_add_program_test(other_tools GS_VTK_PYTHON="${vtk_python}"
    GS_CHROMIUM="$<$<BOOL:${GS_CHROMIUM}>:${GS_CHROMIUM}>"
    GS_STRACE="$<$<BOOL:${GS_STRACE}>:${GS_STRACE}>")

# The options that keep the tests on this machine are Open MPI's.
get_target_property(solver_libraries gs_mpm_solver LINK_LIBRARIES)
set(launcher "")
if(solver_libraries MATCHES "MPI" AND MPIEXEC_EXECUTABLE)
    execute_process(COMMAND ${MPIEXEC_EXECUTABLE} --version OUTPUT_VARIABLE launcher ERROR_QUIET)
endif()
if(launcher MATCHES "Open MPI|OpenRTE")
    gs_add_program_test(mpi GS_MPIRUN="${MPIEXEC_EXECUTABLE}")
else()
    message(STATUS "Skipping the tests under mpirun, which need a build with Open MPI")
endif()
