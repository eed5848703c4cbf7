# The sources of a folder. Those named *_cpu.cpp use GCC's vector types, which GPUs lack.
function(tacet_sources result folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(NOT TACET_HOST_BACKEND)
    list(FILTER sources EXCLUDE REGEX "_cpu\\.cpp$")
  endif()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# tacet_module(FOLDER [KOKKOS] [LINKS targets...] [USES targets...])
#
# Makes the static library Tacet::NAME from FOLDER, whose last component is NAME. Its headers may
# include those of LINKS; only its sources may include those of USES and, with KOKKOS, of Kokkos.
function(tacet_module folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg KOKKOS "" "LINKS;USES")
  cmake_path(GET folder FILENAME name)
  set(target tacet_${name})

  tacet_sources(sources "${PROJECT_SOURCE_DIR}/${folder}")
  if(NOT sources)
    set(sources "${PROJECT_BINARY_DIR}/generated/empty.cpp")
    file(CONFIGURE OUTPUT "${sources}" CONTENT "")
  endif()
  add_library(${target} STATIC ${sources})
  add_library(Tacet::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} ARCHIVE_OUTPUT_DIRECTORY lib)

  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR};${PROJECT_SOURCE_DIR}/src>"
    "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>")
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_link_libraries(${target} PUBLIC ${arg_LINKS} PRIVATE ${arg_USES})
  if(arg_KOKKOS)
    tacet_compile_with_kokkos(${target})
    tacet_optimise(${target} 3)
  endif()
  set_property(GLOBAL APPEND PROPERTY TACET_MODULE_FOLDERS ${folder})
endfunction()
