# A package with Tafel::plugin alone, so that a plug-in can be built against this tree before anything is installed.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/for-plugins/TafelConfig.cmake @ONLY CONTENT [=[
if(NOT TARGET Tafel::plugin)
  include([[@PROJECT_SOURCE_DIR@/cmake/libraries.cmake]])
  add_library(Tafel::plugin INTERFACE IMPORTED)
  target_include_directories(Tafel::plugin INTERFACE [[@PROJECT_SOURCE_DIR@]]
                             [[@PROJECT_SOURCE_DIR@/app/compat/include]])
  target_compile_features(Tafel::plugin INTERFACE cxx_std_20)
  target_link_libraries(Tafel::plugin INTERFACE @plugin_dependencies@)
endif()
]=])
