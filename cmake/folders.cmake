# Defines TAFEL_DATA_DIR (the source tree), TAFEL_PROGRAM (the built program) and TAFEL_VERSION, but only for files
# named paths.cpp or *_paths.cpp and for those that mention one of them when CMake runs. All other objects are then
# the same wherever the tree lies, and ccache can share them.
function(tafel_define_paths)
  foreach(source ${ARGN})
    file(STRINGS ${source} mentions REGEX "TAFEL_(DATA_DIR|PROGRAM|VERSION)")
    if(mentions OR source MATCHES "[/_]paths\\.cpp$")
      set_property(SOURCE ${source} APPEND PROPERTY COMPILE_DEFINITIONS
        TAFEL_DATA_DIR="${PROJECT_SOURCE_DIR}" TAFEL_PROGRAM="${PROJECT_BINARY_DIR}/tafel"
        TAFEL_VERSION="${PROJECT_VERSION}")
    endif()
  endforeach()
endfunction()

# With CMAKE_UNITY_BUILD, the sources of each folder are compiled as one, which halves the time of a first build.
function(tafel_join_folders target)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    get_filename_component(folder ${source} DIRECTORY)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# A library of every source under `folder`, linked to the remaining arguments.
function(tafel_library name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(REMOVE_ITEM sources ${PROJECT_SOURCE_DIR}/app/main.cpp ${PROJECT_SOURCE_DIR}/io/pages/opencv_codecs.cpp)
  if(sources)
    add_library(${name} STATIC ${sources})
    tafel_define_paths(${sources})
    set(scope PUBLIC)
  else()
    add_library(${name} INTERFACE)
    set(scope INTERFACE)
  endif()
  target_include_directories(${name} ${scope} ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} ${scope} ${ARGN})
endfunction()

function(tafel_folder name)
  tafel_library(${name} ${name} ${ARGN})
  tafel_join_folders(${name})
  set(tafel_folders ${tafel_folders} ${name} PARENT_SCOPE)
endfunction()

# A plug-in takes Tafel's symbols from the program that loads it, so that program holds and exports them all.
function(tafel_host_plugins program)
  list(JOIN tafel_folders "," folders)
  set_property(TARGET ${program} PROPERTY LINK_LIBRARY_OVERRIDE "WHOLE_ARCHIVE,${folders}")
  target_link_options(${program} PRIVATE -rdynamic)
endfunction()

# The sources in tests/<folder>/ make the program <folder>_tests. tests/support/ holds fixtures for all of them; each
# fixture is an archive member, so a test program links only what it uses and what its own folder may include.
function(tafel_tests)
  find_package(GTest REQUIRED)
  include(GoogleTest)
  tafel_library(test_support tests/support GTest::gmock GTest::gtest Boost::headers nlohmann_json::nlohmann_json
                fmt::fmt opencv)
  set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
  file(GLOB_RECURSE all_tests CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/tests/*_test.cpp)
  list(TRANSFORM all_tests REPLACE "/.*" "" OUTPUT_VARIABLE folders)
  list(REMOVE_DUPLICATES folders)
  foreach(folder ${folders})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/*.cpp)
    add_executable(${folder}_tests ${sources})
    tafel_define_paths(${sources})
    tafel_join_folders(${folder}_tests)
    # Compiling a test takes far longer than running it.
    target_compile_options(${folder}_tests PRIVATE -O0)
    # Agents are tested with the settings of a profile.
    if(NOT TARGET ${folder} OR folder STREQUAL "agents")
      set(subject app)
    else()
      set(subject ${folder})
    endif()
    target_link_libraries(${folder}_tests PRIVATE ${subject} test_support ${subject})
    if(subject STREQUAL "app")
      tafel_host_plugins(${folder}_tests)
      add_dependencies(${folder}_tests tafel)
    endif()
    gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS gtest
                         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endforeach()
endfunction()

# Each tests/inspector/*_test.js drives the built program from Node; scripts/test installs what they need.
function(tafel_inspector_tests)
  file(GLOB scripts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/inspector/*_test.js)
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME Inspector.${name} COMMAND node ${script} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(Inspector.${name} PROPERTIES ENVIRONMENT TAFEL_PROGRAM=${PROJECT_BINARY_DIR}/tafel)
  endforeach()
endfunction()
