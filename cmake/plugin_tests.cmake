# The skeletons and examples, today's and those of earlier releases, are built and run against the installation.
# scripts/test installs pytest, mido and ctags.
function(tafel_plugin_test name file)
  add_test(NAME Installed.${name}
           COMMAND ${PROJECT_BINARY_DIR}/readers/bin/python -B -m pytest -q -p no:cacheprovider tests/plugins/${file}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(Installed.${name} PROPERTIES ENVIRONMENT TAFEL_PREFIX=${installed_prefix}
                       FIXTURES_REQUIRED installed COST 50)
endfunction()

tafel_plugin_test(PluginsWork test_plugins.py)
tafel_plugin_test(ProgramsOfReleasesWork test_release.py)
