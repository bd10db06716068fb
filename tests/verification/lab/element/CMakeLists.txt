foreach(topic driver element_command)
    gs_add_test(lab_${topic} SOURCES test_${topic}.c LIBRARIES gs_test_command LABELS unit)
endforeach()
