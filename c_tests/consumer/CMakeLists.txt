# A user's project. The test copies it out of the checkout, together with the examples.
cmake_minimum_required(VERSION 3.16)
project(consumer C CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(projdeg 999 QUIET)
if(projdeg_FOUND)
  message(FATAL_ERROR "projdeg ${projdeg_VERSION} passed for a later version")
endif()
find_package(projdeg 0.1 REQUIRED)

foreach(language c cpp)
  foreach(library projdeg static)
    add_executable(${language}-${library} example.${language})
    target_link_libraries(${language}-${library} projdeg::${library})
  endforeach()
endforeach()
