# cmake --install, the files for find_package and pkg-config, and CPack's .deb and .tar.gz.
include(CMakePackageConfigHelpers)

set(data_dir ${CMAKE_INSTALL_DATADIR}/grainshock)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/grainshock)

if(GS_PROGRAMS)
    install(TARGETS grainshock-mpm grainshock-lab)
    install(DIRECTORY host_mpm/examples verification/cases DESTINATION ${data_dir})
    install(DIRECTORY verification/examples/ DESTINATION ${data_dir}/lab_examples)
endif()
install(TARGETS grainshock EXPORT grainshock)
foreach(plugin umat umat_static umat_single umat_single_static)
    set_target_properties(grainshock_${plugin} PROPERTIES EXPORT_NAME ${plugin})
    install(TARGETS grainshock_${plugin} EXPORT grainshock)
endforeach()
install(FILES "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/libGRAINSHOCK.so"
    DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(FILES "${CMAKE_ARCHIVE_OUTPUT_DIRECTORY}/grainshock_umat.o"
              "${CMAKE_ARCHIVE_OUTPUT_DIRECTORY}/grainshock_umat_single.o"
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/grainshock)

install(DIRECTORY common/include/ TYPE INCLUDE)
install(DIRECTORY umat/shims DESTINATION ${data_dir})
install(DIRECTORY umat/examples/ DESTINATION ${data_dir}/hosts USE_SOURCE_PERMISSIONS)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC OPTIONAL)

install(EXPORT grainshock NAMESPACE grainshock:: FILE grainshock-config.cmake
    DESTINATION ${config_dir})
write_basic_package_version_file(grainshock-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/grainshock-config-version.cmake" DESTINATION ${config_dir})

# The .pc files find the installation from where they lie, so that a .tar.gz works anywhere.
file(RELATIVE_PATH pc_to_include
    "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
foreach(pc_library grainshock grainshock_umat grainshock_umat_single)
    set(pc_private ${GS_PLUGIN_LIBRARIES})
    if(pc_library STREQUAL "grainshock")
        set(pc_private ${GS_LAPACK_LIBRARIES} -lm)
    endif()
    list(JOIN pc_private " " pc_private)
    configure_file(cmake/grainshock.pc.in ${pc_library}.pc @ONLY)
    install(FILES "${PROJECT_BINARY_DIR}/${pc_library}.pc"
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

set(CPACK_GENERATOR TGZ)
find_program(GS_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(GS_DPKG_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_VENDOR "The Grainshock developers")
set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}")
set(CPACK_PACKAGE_FILE_NAME
    grainshock-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A material plugin for FE codes, a material point solver and a virtual laboratory.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
if(GS_SERIAL_OPENBLAS_DIR)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libopenblas0-serial")
endif()
include(CPack)
