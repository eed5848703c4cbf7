# The Debian package. It holds the runtime component: the development one needs a Kokkos that
# Debian does not ship.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME tacet)
set(CPACK_PACKAGE_CONTACT "The Tacet developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Computes flow and its sound from one case file, and reports levels, spectra and directivity.")
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};Tacet;runtime;/")
set(CPACK_STRIP_FILES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)  # for mpirun
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "python3, python3-h5py, python3-matplotlib, python3-numpy, python3-scipy")

if(TACET_NATIVE AND TACET_HOST_BACKEND)
  set(CPACK_PROJECT_CONFIG_FILE "${PROJECT_BINARY_DIR}/generated/refuse_package.cmake")
  file(WRITE "${CPACK_PROJECT_CONFIG_FILE}" [[message(FATAL_ERROR
    "This build is tuned for this machine's CPU and may not run on others. Use instead:\n"
    "  cmake --preset package && cmake --build build-package --target package")]])
endif()

include(CPack)
