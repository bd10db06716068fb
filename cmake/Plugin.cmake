# Linking a plugin, for umat/CMakeLists.txt.

# One object <name>.o for `abaqus make`, that object as lib<name>.a, and lib<name>.so.
function(gs_link_linux_plugin name objects exports)
    set(object "${CMAKE_ARCHIVE_OUTPUT_DIRECTORY}/${name}.o")
    set(object_for_so "${CMAKE_CURRENT_BINARY_DIR}/${name}_for_so.o")
    list(TRANSFORM exports PREPEND --keep-global-symbol= OUTPUT_VARIABLE keep)

    # After 2.28, glibc gave these a second version that differs only in how it reports errors.
    # Asking for the first lets the library load on RHEL 8. An object asks for no version.
    set(old_versions "")
    include(CheckSymbolExists)
    check_symbol_exists(__GLIBC__ features.h GS_HAVE_GLIBC)
    if(GS_HAVE_GLIBC AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
        foreach(function exp exp2 log log2 pow hypot fmod)
            list(APPEND old_versions --redefine-sym=${function}=${function}@GLIBC_2.2.5)
        endforeach()
    endif()

    add_custom_command(OUTPUT ${object} ${object_for_so} COMMAND_EXPAND_LISTS
        DEPENDS ${objects} ${GS_LAPACK_ARCHIVES}
        COMMAND ${CMAKE_C_COMPILER} -r -nostdlib -Wl,--force-group-allocation -o ${object}
                ${objects} ${GS_LAPACK_ARCHIVES} -lgcc
        COMMAND ${CMAKE_OBJCOPY} ${keep} ${object}
        COMMAND ${CMAKE_OBJCOPY} ${old_versions} ${object} ${object_for_so})

    add_library(${name} SHARED ${object_for_so})
    target_link_libraries(${name} PRIVATE ${GS_PLUGIN_LIBRARIES})
    add_library(${name}_static STATIC ${object})
    target_link_libraries(${name}_static INTERFACE ${GS_PLUGIN_LIBRARIES})
    set_target_properties(${name}_static PROPERTIES OUTPUT_NAME ${name})
    set_target_properties(${name} ${name}_static PROPERTIES LINKER_LANGUAGE C)

    # Makefiles need telling which targets own the objects, and must not link the object twice.
    string(REGEX REPLACE "\\$<TARGET_OBJECTS:([^>]*)>" "\\1" owners "${objects}")
    add_dependencies(${name} ${owners})
    add_dependencies(${name}_static ${name})
endfunction()

# <name>.dll, which needs only Windows itself, and its import library <name>.lib.
function(gs_link_windows_plugin name objects exports)
    # Windows compilers spell a Fortran routine umat_, umat or UMAT, by their make and options.
    set(text "LIBRARY ${name}.dll\nEXPORTS\n")
    foreach(symbol IN LISTS exports)
        string(APPEND text "    ${symbol}\n")
        if(symbol MATCHES "^(.*)_$")
            string(TOUPPER ${CMAKE_MATCH_1} upper)
            string(APPEND text "    ${CMAKE_MATCH_1}=${symbol}\n    ${upper}=${symbol}\n")
        endif()
    endforeach()
    set(definition "${CMAKE_CURRENT_BINARY_DIR}/${name}.def")
    file(CONFIGURE OUTPUT ${definition} CONTENT "${text}")

    add_library(${name} SHARED ${objects} ${definition})
    target_link_libraries(${name} PRIVATE ${GS_LAPACK_ARCHIVES})
    target_link_options(${name} PRIVATE -static -s)
    set_target_properties(${name} PROPERTIES PREFIX ""
        RUNTIME_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")

    # LLVM writes Microsoft's own format. Microsoft's linker can drop parts of GNU's as unused.
    find_program(GS_LLVM_DLLTOOL llvm-dlltool REQUIRED)
    add_custom_command(TARGET ${name} POST_BUILD
        COMMAND ${GS_LLVM_DLLTOOL} -m i386:x86-64 -d ${definition}
                -l "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${name}.lib")
endfunction()
