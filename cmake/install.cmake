# What `cmake --install` installs, once the target `installable` is built. The layout under the prefix is fixed, since
# app/paths.cpp finds share/tafel from the program's own place.
include(CMakePackageConfigHelpers)

option(TAFEL_ENGRAVER "Fetch the inspector's engraver, Verovio, with npm, and install it" ON)

# Installs the files under the given folders of the source tree, less those that match `except`. They are listed while
# installing, so a new one needs no rule.
function(tafel_install_tree component destination glob except)
  install(CODE "
    foreach(folder ${ARGN})
      file(GLOB_RECURSE files RELATIVE [[${PROJECT_SOURCE_DIR}]] \"${PROJECT_SOURCE_DIR}/\${folder}/${glob}\")
      list(FILTER files EXCLUDE REGEX [[${except}]])
      foreach(file \${files})
        get_filename_component(parent \${file} DIRECTORY)
        file(INSTALL \"${PROJECT_SOURCE_DIR}/\${file}\" DESTINATION \"\${CMAKE_INSTALL_PREFIX}/${destination}/\${parent}\"
             MESSAGE_NEVER USE_SOURCE_PERMISSIONS)
      endforeach()
    endforeach()" COMPONENT ${component})
endfunction()

add_custom_target(installable ALL)
add_dependencies(installable tafel)

set(leftovers "/(build|out|__pycache__|\\.snakemake|\\.[a-z]+_cache)/")
install(TARGETS tafel DESTINATION bin COMPONENT program)
install(TARGETS tafel_codecs DESTINATION lib/tafel COMPONENT program)
tafel_install_tree(program share/tafel * "\\.(cpp|hpp|d\\.ts)$|${leftovers}" configs ${tafel_folders})
tafel_install_tree(program share/tafel * ${leftovers} examples)
tafel_install_tree(program share/doc/tafel * ${leftovers} docs)
install(FILES README.md LICENSE DESTINATION share/doc/tafel COMPONENT program)
install(FILES cmake/installed/copyright DESTINATION share/doc/tafel COMPONENT program)
install(FILES package.json package-lock.json DESTINATION share/tafel COMPONENT program)

add_custom_command(OUTPUT tafel.1.gz DEPENDS tafel VERBATIM
                   COMMAND tafel --manual > tafel.1 COMMAND gzip -9 --no-name --force tafel.1)
add_custom_target(manual DEPENDS tafel.1.gz)
add_dependencies(installable manual)
install(FILES ${PROJECT_BINARY_DIR}/tafel.1.gz DESTINATION share/man/man1 COMPONENT program)
install(FILES cmake/installed/tafel.bash DESTINATION share/bash-completion/completions RENAME tafel COMPONENT program)
install(FILES cmake/installed/tafel.fish DESTINATION share/fish/vendor_completions.d COMPONENT program)
# Debian's zsh looks in the first under /usr, and in the second under /usr/local.
foreach(folder vendor-completions site-functions)
  install(FILES cmake/installed/_tafel DESTINATION share/zsh/${folder} COMPONENT program)
endforeach()

if(TAFEL_ENGRAVER)
  set(engraver ${PROJECT_BINARY_DIR}/engraver)
  add_custom_command(OUTPUT ${engraver}/fetched DEPENDS package-lock.json COMMENT "Fetching Verovio" VERBATIM
    COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DFOLDER=${engraver}
            -P ${PROJECT_SOURCE_DIR}/cmake/fetch_engraver.cmake)
  add_custom_target(engraver DEPENDS ${engraver}/fetched)
  add_dependencies(installable engraver)
  install(DIRECTORY ${engraver}/node_modules/verovio DESTINATION share/tafel/node_modules COMPONENT program
          FILES_MATCHING REGEX "/(verovio\\.mjs|verovio-module\\.mjs|package\\.json)$")
endif()

install(TARGETS ${tafel_folders} DESTINATION lib/tafel COMPONENT dev)
install(CODE "set(tafel_source [[${PROJECT_SOURCE_DIR}]])" COMPONENT dev)
install(SCRIPT cmake/install_headers.cmake COMPONENT dev)

set(library_dependencies)
foreach(folder ${tafel_folders})
  get_target_property(linked ${folder} LINK_LIBRARIES)
  list(APPEND library_dependencies ${linked})
endforeach()
list(REMOVE_ITEM library_dependencies ${tafel_folders})
set(package lib/cmake/Tafel)
configure_package_config_file(cmake/installed/TafelConfig.cmake.in TafelConfig.cmake INSTALL_DESTINATION ${package}
                              NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(TafelConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/TafelConfig.cmake ${PROJECT_BINARY_DIR}/TafelConfigVersion.cmake
              cmake/libraries.cmake cmake/installed/data_folder.cpp.in DESTINATION ${package} COMPONENT dev)
