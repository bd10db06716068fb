find_package(Threads REQUIRED)
set(plugin gs_card grainshock_umat)
foreach(topic tangent bad_input state averages quirks)
    gs_add_test(plugin_${topic} SOURCES test_${topic}.c host.c LIBRARIES ${plugin} LABELS unit)
endforeach()
gs_add_test(plugin_threads SOURCES test_threads.c host.c LIBRARIES ${plugin} Threads::Threads
    LABELS unit threads)
gs_add_test(vumat_double SOURCES test_vumat.c LIBRARIES ${plugin} LABELS unit)
gs_add_test(vumat_single SOURCES test_vumat.c LIBRARIES gs_card grainshock_umat_single LABELS unit)
target_compile_definitions(test_vumat_single PRIVATE GS_SINGLE_PRECISION)
gs_add_test(plugin_manual SOURCES test_manual.c LIBRARIES gs_card LABELS unit)

add_subdirectory(fortran)

gs_add_script_test(plugin_decks check_decks.sh "${PROJECT_SOURCE_DIR}" $<TARGET_FILE:grainshock-lab>)
if(GS_SANITIZE)
    return() # the rest looks at the libraries as they are shipped
endif()
gs_add_script_test(plugin_libraries check_libraries.sh "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}"
    "${PROJECT_SOURCE_DIR}/docs/c-api.md")
if(GS_SERIAL_OPENBLAS_DIR)
    gs_add_script_test(blas_threads check_blas_threads.sh
        $<TARGET_FILE:grainshock-mpm> check $<TARGET_FILE:grainshock-lab> test)
endif()
foreach(way tarball deb clone)
    gs_add_script_test(installed_from_${way} installed/check.sh
        ${way} "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
    set_tests_properties(installed_from_${way} PROPERTIES LABELS installed)
endforeach()

# CalculiX is built once, and stays in the build tree.
set(calculix "${PROJECT_BINARY_DIR}/calculix")
set(prefix "${calculix}/prefix")
add_test(NAME calculix_install
    COMMAND ${CMAKE_COMMAND} --install "${PROJECT_BINARY_DIR}" --prefix "${prefix}")
gs_add_script_test(calculix_build calculix/run_case.sh build "${calculix}")
set_tests_properties(calculix_install calculix_build PROPERTIES
    FIXTURES_SETUP calculix LABELS calculix COST 1000)
add_executable(column_chain calculix/chain.c)
target_link_libraries(column_chain PRIVATE gs_core)
set_target_properties(column_chain PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests/bin")
foreach(case oedometer simple_shear triaxial footing layers column_dry column_saturated column_moist
             bad_oedometer bad_column_dry bad_name)
    gs_add_script_test(calculix_${case} calculix/run_case.sh ${case} "${calculix}"
        "${prefix}/${CMAKE_INSTALL_LIBDIR}" "${prefix}/${CMAKE_INSTALL_DATADIR}/grainshock"
        $<TARGET_FILE:column_chain>)
    set_tests_properties(calculix_${case} PROPERTIES FIXTURES_REQUIRED calculix LABELS calculix)
endforeach()
