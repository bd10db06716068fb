foreach(topic driver element_command fit_input fit)
    set(labels unit)
    if(topic STREQUAL "fit")
        set(labels "")
    endif()
    gs_add_test(lab_${topic} SOURCES test_${topic}.c command_run.c
                LIBRARIES gs_lab gs_test_scratch LABELS ${labels})
endforeach()

add_test(NAME lab_walkthrough
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/walkthrough.sh" "${PROJECT_SOURCE_DIR}"
                 "${PROJECT_BINARY_DIR}")
set_tests_properties(lab_walkthrough PROPERTIES TIMEOUT 900)
