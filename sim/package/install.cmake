# What `cmake --install` and CPack deliver. The program finds its own files relative to itself, so
# their folders are fixed and the whole can move.

include(CMakePackageConfigHelpers)

set(manual ${PROJECT_BINARY_DIR}/chromasim.1)
add_custom_command(OUTPUT ${manual} COMMAND chromasim manual > ${manual} DEPENDS chromasim)
add_custom_target(chromasim_manual ALL DEPENDS ${manual})

set_target_properties(chromasim_algorithms PROPERTIES EXPORT_NAME algorithms)
set_target_properties(chromasim_plugin PROPERTIES EXPORT_NAME plugin)
set_target_properties(chromasim_study PROPERTIES EXPORT_NAME study INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS chromasim_algorithms chromasim_plugin chromasim_study EXPORT chromasim
  ARCHIVE DESTINATION lib LIBRARY DESTINATION lib)
install(EXPORT chromasim NAMESPACE chromasim:: FILE chromasim-targets.cmake
  DESTINATION lib/cmake/chromasim)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/chromasim-config-version.cmake
  COMPATIBILITY AnyNewerVersion)
configure_file(sim/package/chromasim-config.cmake.in chromasim-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/chromasim-config.cmake
  ${PROJECT_BINARY_DIR}/chromasim-config-version.cmake DESTINATION lib/cmake/chromasim)
install(DIRECTORY algorithms/include/ sim/include/ DESTINATION include)

install(TARGETS chromasim RUNTIME DESTINATION bin)
foreach(module chromasim_core chromasim_gdal chromasim_mpi)
  if(TARGET ${module})
    install(TARGETS ${module} LIBRARY DESTINATION lib/chromasim)
    set_target_properties(${module} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  endif()
endforeach()
set_target_properties(chromasim PROPERTIES INSTALL_RPATH $ORIGIN/../lib INSTALL_RPATH_USE_LINK_PATH ON)
install(DIRECTORY analysis/python/chromasim DESTINATION lib/python3/dist-packages
  PATTERN __pycache__ EXCLUDE)
install(DIRECTORY scenarios DESTINATION share/chromasim PATTERN dimacs EXCLUDE PATTERN *.h5 EXCLUDE)
install(DIRECTORY algorithms/example/ DESTINATION share/chromasim/example-plugin)
install(FILES ${manual} DESTINATION share/man/man1)
install(FILES sim/cli/chromasim.bash DESTINATION share/bash-completion/completions RENAME chromasim)
install(FILES README.md DESTINATION share/doc/chromasim)
install(DIRECTORY docs DESTINATION share/doc/chromasim)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Chromasim developers")
set(CPACK_PACKAGE_DESCRIPTION
  "Runs YAML studies of wireless traffic with online graph colorers, and writes HDF5.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "tzdata, python3, python3-matplotlib, python3-netcdf4, python3-networkx, python3-scipy, python3-xarray")
# For programs and plug-ins that are built against it.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libboost-dev, libcadical-dev, libfmt-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, openmpi-bin")
include(CPack)
