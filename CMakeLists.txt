cmake_minimum_required(VERSION 3.25)

set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of a release build")
project(tafel VERSION 0.1.0 LANGUAGES CXX)

option(TAFEL_TESTS "Build the tests" ON)

include(cmake/toolchain.cmake)
include(cmake/libraries.cmake)
include(cmake/folders.cmake)

# Where programs find libtafel_codecs.so. It is an RPATH, since sanitizers hide a RUNPATH from dlopen.
set(CMAKE_BUILD_RPATH ${PROJECT_BINARY_DIR})
set(CMAKE_INSTALL_RPATH $ORIGIN/../lib/tafel)
add_link_options(LINKER:--disable-new-dtags)
add_library(tafel_codecs MODULE io/pages/opencv_codecs.cpp)
target_include_directories(tafel_codecs PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(tafel_codecs PRIVATE opencv)

tafel_folder(blackboard Boost::headers SQLite::SQLite3 nlohmann_json::nlohmann_json fmt::fmt Threads::Threads)
tafel_folder(controller blackboard fmt::fmt)
tafel_folder(knowledge blackboard opencv tesseract onednn codecs)
tafel_folder(agents knowledge blackboard)
tafel_folder(io knowledge PkgConfig::poppler PkgConfig::libzip pugixml::pugixml page_formats ${CMAKE_DL_LIBS})
add_dependencies(io tafel_codecs)
# Under UBSan this check would not link: poppler hides the type information of its streams.
target_compile_options(io PRIVATE -fno-sanitize=vptr)
tafel_folder(app agents controller io CLI11::CLI11 PkgConfig::tomlplusplus ${CMAKE_DL_LIBS})

add_executable(tafel app/main.cpp)
target_link_libraries(tafel PRIVATE app)
tafel_host_plugins(tafel)

# As find_package(Tafel) defines it, for plug-ins that are built in this tree.
set(plugin_dependencies Boost::headers fmt::fmt nlohmann_json::nlohmann_json opencv)
add_library(Tafel::plugin INTERFACE IMPORTED)
target_include_directories(Tafel::plugin INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(Tafel::plugin INTERFACE ${plugin_dependencies})

# For training/run.sh.
add_executable(list_bars EXCLUDE_FROM_ALL training/bar_model/list_bars.cpp)
target_link_libraries(list_bars PRIVATE app)

include(cmake/install.cmake)
include(cmake/plugins.cmake)
include(cmake/package.cmake)

if(TAFEL_TESTS)
  enable_testing()
  tafel_tests()
  foreach(benchmark speed_benchmark verdict_benchmark)
    add_executable(${benchmark} EXCLUDE_FROM_ALL tests/benchmarks/${benchmark}.cpp)
    target_link_libraries(${benchmark} PRIVATE app)
  endforeach()
  include(cmake/format_tests.cmake)
  include(cmake/install_tests.cmake)
  include(cmake/plugin_tests.cmake)
  tafel_inspector_tests()
endif()
