gs_add_script_test(layout_check_sees_faults planted_faults.sh "${PROJECT_SOURCE_DIR}")
