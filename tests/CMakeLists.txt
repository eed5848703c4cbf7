find_package(GTest REQUIRED)

add_library(test_support INTERFACE)
target_include_directories(test_support INTERFACE .)
target_compile_definitions(test_support INTERFACE "TACET_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
target_link_libraries(test_support INTERFACE GTest::gtest)

# It holds its own copy of the runtime, so that testing a module builds nothing above that module.
add_library(test_main STATIC EXCLUDE_FROM_ALL main.cpp ../src/solver/runtime.cpp)
target_link_libraries(test_main PRIVATE Tacet::parallel GTest::gtest)
tacet_compile_with_kokkos(test_main)
tacet_optimise(test_main 3)

# tacet_test(MODULE [RUNTIME] [KOKKOS] [USES targets...])
#
# Makes test_MODULE from the folder MODULE. With RUNTIME it starts MPI and Kokkos, and the suites
# named Mpi* run on three ranks as well. With KOKKOS its sources may launch kernels.
function(tacet_test module)
  cmake_parse_arguments(PARSE_ARGV 1 arg "RUNTIME;KOKKOS" "" USES)
  tacet_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}/${module}")
  if(NOT sources)
    return()
  endif()
  set(target test_${module})
  add_executable(${target} ${sources})
  tacet_optimise(${target} 1)
  add_test(NAME ${module} COMMAND ${target})

  if(arg_RUNTIME)
    target_link_libraries(${target} PRIVATE test_main)
    tacet_link_with_kokkos_compiler(${target})
    add_test(NAME ${module}_on_3_ranks COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 3
                                               $<TARGET_FILE:${target}> --gtest_filter=Mpi*)
    set_tests_properties(${module}_on_3_ranks PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)
  else()
    target_link_libraries(${target} PRIVATE GTest::gtest_main)
  endif()
  if(arg_KOKKOS)
    tacet_compile_with_kokkos(${target})
  endif()
  target_link_libraries(${target} PRIVATE Tacet::${module} test_support ${arg_USES})
endfunction()

tacet_test(base USES ZLIB::ZLIB)
tacet_test(geometry USES ZLIB::ZLIB)
tacet_test(case)
tacet_test(mesh)
tacet_test(parallel RUNTIME)
tacet_test(kernels RUNTIME KOKKOS)
tacet_test(interface RUNTIME KOKKOS)
tacet_test(solver RUNTIME KOKKOS)
tacet_test(observers RUNTIME KOKKOS)
tacet_test(io RUNTIME)
tacet_test(run RUNTIME USES nlohmann_json::nlohmann_json)
tacet_test(library RUNTIME)
tacet_test(cli RUNTIME)

# Each Python file is a test of its own, so that ctest can run them side by side.
set(TACET_PYTHON /usr/bin/python3 CACHE FILEPATH "The Python that runs the end-to-end tests")
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
foreach(script IN LISTS scripts)
  add_test(NAME ${script} COMMAND "${TACET_PYTHON}" -m pytest -q -m "not long" tests/${script}
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  # pytest exits with 5 on a file that holds only long tests.
  set_tests_properties(${script} PROPERTIES LABELS python SKIP_RETURN_CODE 5
                       ENVIRONMENT "TACET=${PROJECT_BINARY_DIR}/tacet")
endforeach()
