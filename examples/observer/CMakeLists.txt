cmake_minimum_required(VERSION 3.22)
project(Observer LANGUAGES CXX)

find_package(Tacet 0.1 REQUIRED)

add_executable(observer observer.cpp)
target_link_libraries(observer PRIVATE Tacet::tacet)
