# Two components: "runtime" is the program with its cases, report and manual, and "development" is
# what find_package(Tacet) needs.

include(CMakePackageConfigHelpers)

# The program keeps finding libraries in folders of their own, such as a cluster's modules.
set_target_properties(tacet PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS tacet COMPONENT runtime)
install(DIRECTORY cases python DESTINATION "${CMAKE_INSTALL_DATADIR}/tacet" COMPONENT runtime
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs/ DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/tacet" COMPONENT runtime)

set(include_folder "${CMAKE_INSTALL_INCLUDEDIR}/tacet")
get_property(module_folders GLOBAL PROPERTY TACET_MODULE_FOLDERS)
foreach(folder IN LISTS module_folders)
  cmake_path(GET folder FILENAME name)
  install(TARGETS tacet_${name} EXPORT TacetTargets COMPONENT development
          INCLUDES DESTINATION "${include_folder}")
endforeach()
install(DIRECTORY ${module_folders} "${PROJECT_BINARY_DIR}/generated/base"
        DESTINATION "${include_folder}" COMPONENT development FILES_MATCHING PATTERN *.hpp)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Tacet")
configure_file(cmake/TacetConfig.cmake.in generated/TacetConfig.cmake @ONLY)
write_basic_package_version_file(generated/TacetConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT TacetTargets NAMESPACE Tacet:: DESTINATION "${package_folder}" COMPONENT development)
install(FILES "${PROJECT_BINARY_DIR}/generated/TacetConfig.cmake"
              "${PROJECT_BINARY_DIR}/generated/TacetConfigVersion.cmake"
        DESTINATION "${package_folder}" COMPONENT development)
