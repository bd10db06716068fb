# Runs cases from an installed copy. One of its tables is spoilt, to prove that it reads its own.
function(expect status)
    execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${prefix} RESULT_VARIABLE got
                    OUTPUT_VARIABLE output ERROR_VARIABLE output)
    if(NOT got EQUAL status)
        message(FATAL_ERROR "${ARGN} gave status ${got}:\n${output}")
    endif()
endfunction()

file(REMOVE_RECURSE ${prefix})
file(MAKE_DIRECTORY ${prefix})
expect(0 ${CMAKE_COMMAND} --install ${build} --prefix ${prefix})
file(GLOB_RECURSE plugin ${prefix}/libgrainshock_umat.so)
set(verify ${prefix}/bin/grainshock-lab verify)
expect(0 ${verify} water_pressure elastic_bar)
expect(0 ${verify} path_oedometer --plugin ${plugin})
file(APPEND ${prefix}/share/grainshock/cases/water_pressure/expected.csv "1000,0,1\n")
expect(1 ${verify} water_pressure)
