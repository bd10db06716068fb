# model/ describes a problem, solver/ steps it, and app/ is grainshock-mpm around the two.
file(GLOB model_sources CONFIGURE_DEPENDS model/*.c)
if(model_sources)
    add_library(gs_mpm_model STATIC ${model_sources})
    target_include_directories(gs_mpm_model PUBLIC .)
    target_link_libraries(gs_mpm_model PUBLIC gs_core)
endif()

foreach(part solver app)
    if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${part}/CMakeLists.txt")
        add_subdirectory(${part})
    endif()
endforeach()
