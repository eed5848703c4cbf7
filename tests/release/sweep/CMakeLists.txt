cmake_minimum_required(VERSION 3.22)
project(Sweep LANGUAGES CXX)

find_package(Tacet 0.1 REQUIRED)

add_executable(sweep sweep.cpp)
target_link_libraries(sweep PRIVATE Tacet::tacet)
