# The example and the targets of version 0.1.0. The folder sweep is exactly as it was released.
# ci/install-check builds this against an installation.

cmake_minimum_required(VERSION 3.22)
project(Release LANGUAGES CXX)

find_package(Tacet 0.1 REQUIRED)
add_subdirectory(sweep)

add_executable(sweep_from_io sweep/sweep.cpp)
target_link_libraries(sweep_from_io PRIVATE Tacet::io)

foreach(name IN ITEMS base geometry case mesh parallel kernels interface solver acoustics cli)
  if(NOT TARGET Tacet::${name})
    message(SEND_ERROR "The target Tacet::${name} is gone")
  endif()
endforeach()
