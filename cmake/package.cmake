# `cpack` makes two Debian packages: tafel, the program, and tafel-dev, for programs and plug-ins in C++.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_CONTACT "The Tafel project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "optical music recognition that can defend every note")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME tafel)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "Tafel reads scans of printed music into MusicXML, MIDI and other formats,
and keeps the argument for each note for you to question and overrule.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time is not seen among the program's libraries.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS "poppler-data, tesseract-ocr-eng")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS "python3, tafel-dev, www-browser")

# find_package(Tafel) looks for every library that Tafel was built with.
file(STRINGS ${PROJECT_SOURCE_DIR}/scripts/lib/setup.sh lines REGEX "-dev")
string(REGEX MATCHALL "[a-z][a-z0-9.+-]*-dev" libraries "${lines}")
list(FILTER libraries EXCLUDE REGEX "libgtest|libgmock")
list(JOIN libraries ", " libraries)
set(CPACK_DEBIAN_DEV_PACKAGE_NAME tafel-dev)
set(CPACK_DEBIAN_DEV_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEV_DESCRIPTION "The headers, static libraries and CMake package for programs that link Tafel
and for its plug-ins.")
set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS "tafel (= ${PROJECT_VERSION}), pkgconf, ${libraries}")
set(CPACK_DEBIAN_DEV_PACKAGE_RECOMMENDS "cmake, g++")

include(CPack)
