# A project that takes Tacet in with FetchContent, and must keep its own settings.
# ci/install-check builds it.

cmake_minimum_required(VERSION 3.22)
project(Parent LANGUAGES CXX)

function(describe_settings result)
  get_directory_property(options COMPILE_OPTIONS)
  set(${result} "${CMAKE_BUILD_TYPE}" "${CMAKE_CXX_STANDARD}" "${CMAKE_CXX_FLAGS}"
      "${CMAKE_CXX_FLAGS_RELEASE}" "${CMAKE_CXX_EXTENSIONS}" "${CMAKE_EXPORT_COMPILE_COMMANDS}"
      "${options}" PARENT_SCOPE)
endfunction()

describe_settings(before)
include(FetchContent)
FetchContent_Declare(Tacet GIT_REPOSITORY "${TACET_URL}" GIT_TAG "${TACET_COMMIT}")
FetchContent_MakeAvailable(Tacet)
describe_settings(after)

add_executable(observer "${tacet_SOURCE_DIR}/examples/observer/observer.cpp")
target_link_libraries(observer PRIVATE Tacet::tacet)

if(NOT before STREQUAL after)
  message(SEND_ERROR "Tacet changed this project's settings from '${before}' to '${after}'")
endif()
if(TARGET test_base)
  message(SEND_ERROR "Tacet added its tests")
endif()
if(EXISTS "${PROJECT_BINARY_DIR}/CPackConfig.cmake")
  message(SEND_ERROR "Tacet added its package")
endif()
