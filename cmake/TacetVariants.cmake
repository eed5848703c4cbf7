# A further program for each instruction set in TACET_VARIANTS, to which `tacet` hands over on a CPU
# that has it (src/cli/variants.cpp). Only the kernel sources are compiled again. Whole programs,
# unlike libraries, cannot lend one another an inline function with instructions that the CPU lacks.

set(tacet_variants "")
if(TACET_HOST_BACKEND AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(tacet_variants ${TACET_VARIANTS})
endif()
if(tacet_variants AND (TACET_NATIVE OR TACET_KERNEL_FLAGS MATCHES "-march="))
  message(FATAL_ERROR "TACET_VARIANTS chooses the kernels' instruction sets, so it needs "
                      "-DTACET_NATIVE=OFF and no -march in TACET_KERNEL_FLAGS.")
endif()

function(tacet_variant variant)
  if(NOT variant MATCHES "^x86-64-v[34]$")
    message(FATAL_ERROR "TACET_VARIANTS may list x86-64-v3 and x86-64-v4, but not ${variant}.")
  endif()
  set(program tacet_${variant})
  add_executable(${program} src/cli/main.cpp)
  set_target_properties(${program} PROPERTIES OUTPUT_NAME tacet EXCLUDE_FROM_ALL ON
                                              RUNTIME_OUTPUT_DIRECTORY variants/${variant})
  target_link_libraries(${program} PRIVATE Tacet::cli)
  add_dependencies(tacet ${program})

  # These objects come before the libraries, so the linker takes none of the libraries' kernels.
  get_property(modules GLOBAL PROPERTY TACET_MODULES)
  list(REMOVE_ITEM modules tacet_compat)
  foreach(module IN LISTS modules)
    if(TARGET ${module}_device)
      get_target_property(sources ${module}_device SOURCES)
      get_target_property(links ${module}_device LINK_LIBRARIES)
      tacet_kernel_objects(${module}_${variant} SOURCES ${sources} LINKS ${links})
      target_compile_options(${module}_${variant} PRIVATE -march=${variant})
      set_target_properties(${module}_${variant} PROPERTIES EXCLUDE_FROM_ALL ON)
      target_sources(${program} PRIVATE $<TARGET_OBJECTS:${module}_${variant}>)
    endif()
  endforeach()
endfunction()

foreach(variant IN LISTS tacet_variants)
  tacet_variant(${variant})
endforeach()

# From the folder of the installed program, so that the prefix may move.
if(tacet_variants)
  include(GNUInstallDirs)
  set(tacet_installed_variants "${CMAKE_INSTALL_FULL_LIBEXECDIR}/tacet")
  cmake_path(RELATIVE_PATH tacet_installed_variants BASE_DIRECTORY "${CMAKE_INSTALL_FULL_BINDIR}")
endif()
list(JOIN tacet_variants " " tacet_variant_names)
configure_file(cmake/built_variants.hpp.in generated/cli/built_variants.hpp)
