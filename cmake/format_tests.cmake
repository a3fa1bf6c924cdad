# Other programs read what Tafel writes. scripts/test installs them.
add_executable(write_samples tests/formats/write_samples.cpp tests/io/messy_scores.cpp tests/io/sample_scores.cpp)
target_compile_options(write_samples PRIVATE -O0)
target_link_libraries(write_samples PRIVATE io)
add_test(NAME Formats.OtherProgramsReadThem
         COMMAND ${PROJECT_BINARY_DIR}/readers/bin/python -B -m pytest -q -p no:cacheprovider tests/formats
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(Formats.OtherProgramsReadThem PROPERTIES ENVIRONMENT TAFEL_BUILD=${PROJECT_BINARY_DIR} COST 100)
