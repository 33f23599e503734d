# The installed tree can be moved: the engine finds the rest from its own place.
set(MANUAL ${CMAKE_BINARY_DIR}/jelixir.1)
add_custom_command(
  OUTPUT ${MANUAL}
  COMMAND bash ${CMAKE_SOURCE_DIR}/scripts/make-manual.sh $<TARGET_FILE:jelixir> ${MANUAL}
  DEPENDS jelixir scripts/make-manual.sh
  COMMENT "Writing the man page"
  VERBATIM)
add_custom_target(manual ALL DEPENDS ${MANUAL})

install(TARGETS jelixir DESTINATION bin)
install(TARGETS guard confine DESTINATION libexec/jelixir)
install(DIRECTORY ${SHARE}/ DESTINATION share/jelixir FILE_PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
install(FILES ${MANUAL} DESTINATION share/man/man1)
install(FILES scripts/completion.bash DESTINATION share/bash-completion/completions RENAME jelixir)
install(FILES README.md CONTRIBUTING.md DESTINATION share/doc/jelixir OPTIONAL)
install(DIRECTORY docs examples DESTINATION share/doc/jelixir PATTERN target EXCLUDE)

set(LICENCES ${CMAKE_BINARY_DIR}/licences)
add_custom_target(licences COMMAND ${CMAKE_SOURCE_DIR}/scripts/package/licences.sh ${LICENCES} VERBATIM)
install(DIRECTORY ${LICENCES} DESTINATION share/doc/jelixir OPTIONAL)

add_executable(launcher EXCLUDE_FROM_ALL src/platform/launcher/main.c)
target_link_options(launcher PRIVATE -static)
add_custom_target(tarball
  COMMAND ${CMAKE_SOURCE_DIR}/scripts/package/tarball.sh ${CMAKE_BINARY_DIR} $<TARGET_FILE:launcher>
    jelixir-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}
  VERBATIM)
add_dependencies(tarball launcher manual worker)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The jelixir project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "automatic repair of bugs in Java projects")
set(CPACK_PACKAGE_DESCRIPTION "Given a Maven or Gradle project with a failing test, jelixir searches for\na small patch that makes all tests pass, and prints it as a diff.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "default-jdk-headless (>= 2:1.17) | java17-sdk-headless")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS maven)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, gradle")
include(CPack)
