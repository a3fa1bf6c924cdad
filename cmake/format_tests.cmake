# Other programs read what Tafel writes. scripts/test installs them.
add_executable(write_samples tests/formats/write_samples.cpp tests/io/messy_scores.cpp tests/io/sample_scores.cpp)
target_compile_options(write_samples PRIVATE -O0)
target_link_libraries(write_samples PRIVATE io)
