# What users wrote against the first release, or stored with it, must keep working.
foreach(topic decks lab libraries)
    gs_add_script_test(release_${topic} ${topic}.sh "${PROJECT_BINARY_DIR}")
endforeach()
foreach(case oedometer layers)
    gs_add_script_test(release_calculix_${case} ../umat/calculix/run_case.sh ${case}
        "${PROJECT_BINARY_DIR}/calculix" "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}"
        "${CMAKE_CURRENT_SOURCE_DIR}/frozen")
    set_tests_properties(release_calculix_${case} PROPERTIES FIXTURES_REQUIRED calculix LABELS calculix)
endforeach()

# libraries.sh compiles it against the installed headers; this is for the linter.
add_library(release_user OBJECT EXCLUDE_FROM_ALL frozen/user.c)
target_link_libraries(release_user PRIVATE gs_headers)
target_compile_options(release_user PRIVATE -Wno-missing-field-initializers)
