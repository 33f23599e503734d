cmake_minimum_required(VERSION 3.18)
project(jelixir VERSION 0.1.0 LANGUAGES C)

option(JELIXIR_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(JELIXIR_SANITIZE_THREADS "Build the engine with ThreadSanitizer" OFF)
option(JELIXIR_FUZZ "Build for libFuzzer, which needs Clang" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Werror)
add_compile_definitions(_GNU_SOURCE JELIXIR_VERSION="${PROJECT_VERSION}")
if(JELIXIR_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(JELIXIR_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -Wno-error)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET glib-2.0 jansson libxml-2.0 yaml-0.1 libcmark)
find_library(LIBLINEAR linear REQUIRED)
find_library(LIBLBFGS lbfgs REQUIRED)

file(GLOB_RECURSE ENGINE_SOURCES CONFIGURE_DEPENDS src/*.c)
list(FILTER ENGINE_SOURCES EXCLUDE REGEX "/main\\.c$|/confine/")
add_library(engine STATIC ${ENGINE_SOURCES})
target_include_directories(engine PUBLIC src)
target_link_libraries(engine PUBLIC PkgConfig::LIBS ${LIBLINEAR} ${LIBLBFGS} m Threads::Threads)

# Reading these headers is most of a build that does not optimise. No such build is linted or cached.
if(CMAKE_BUILD_TYPE STREQUAL Debug)
  target_precompile_headers(engine PRIVATE <glib.h> <jansson.h>)
  set_target_properties(engine PROPERTIES C_COMPILER_LAUNCHER "")
  # Their loops run thousands of times for each candidate.
  set_source_files_properties(src/evidence/ngrams.c src/java/phrase_index.c src/java/token.c src/score/network.c
                              PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
endif()

# Every child of the engine runs under this small program.
pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0)
set(CONFINE_SOURCES src/platform/landlock.c src/platform/mover.c)
add_executable(guard src/platform/guard/main.c src/base/folder.c ${CONFINE_SOURCES})
target_include_directories(guard PRIVATE src)
target_link_libraries(guard PRIVATE PkgConfig::GLIB Threads::Threads)
set_target_properties(guard PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/libexec/jelixir)

# A library for other people's programs, which have no sanitizer's runtime.
function(add_plain_module name)
  add_library(${name} MODULE ${ARGN})
  set_target_properties(${name} PROPERTIES COMPILE_OPTIONS "-Wall;-Wextra;-Werror" LINK_OPTIONS "" C_VISIBILITY_PRESET hidden)
endfunction()

# The agent by which a JVM that the project's build starts enters the guard's sandbox. It names no C library and no
# version of a symbol, and so takes that of the JVM.
add_plain_module(confine src/platform/confine/main.c src/platform/confine/system_calls.c ${CONFINE_SOURCES})
target_include_directories(confine PRIVATE src)
target_link_options(confine PRIVATE -nodefaultlibs)
set_target_properties(confine PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/libexec/jelixir)
add_dependencies(engine guard confine)

add_executable(jelixir src/cli/main.c)
target_link_libraries(jelixir PRIVATE engine)
add_library(visible-locks OBJECT EXCLUDE_FROM_ALL tests/preload/visible_locks.c)
target_link_libraries(visible-locks PRIVATE PkgConfig::GLIB)
if(JELIXIR_SANITIZE_THREADS)
  target_link_libraries(jelixir PRIVATE visible-locks)
  target_compile_options(engine PUBLIC -fsanitize=thread)
  target_link_options(engine PUBLIC -fsanitize=thread
    LINKER:--wrap=g_mutex_lock,--wrap=g_mutex_unlock,--wrap=g_cond_wait,--wrap=g_cond_wait_until)
endif()

# The engine finds its jars and data in share/jelixir, beside itself or one folder up.
set(SHARE ${CMAKE_BINARY_DIR}/share/jelixir)
file(GLOB_RECURSE WORKER_SOURCES CONFIGURE_DEPENDS worker/src/main/*)
add_custom_command(
  OUTPUT ${SHARE}/worker.jar ${SHARE}/runtime.jar
  COMMAND mvn -q -B -f ${CMAKE_SOURCE_DIR}/worker/pom.xml -Dmaven.test.skip package
  COMMAND ${CMAKE_COMMAND} -E make_directory ${SHARE}
  COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/worker/target/worker.jar ${SHARE}/worker.jar
  COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/worker/target/worker-runtime.jar ${SHARE}/runtime.jar
  DEPENDS ${WORKER_SOURCES} worker/pom.xml
  COMMENT "Building the worker")
file(GLOB DATA_FILES CONFIGURE_DEPENDS data/*)
foreach(data ${DATA_FILES})
  file(COPY ${data} DESTINATION ${SHARE})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${data})
endforeach()
configure_file(src/project/observe.gradle ${SHARE}/observe.gradle COPYONLY)
add_custom_target(worker ALL DEPENDS ${SHARE}/worker.jar ${SHARE}/runtime.jar)

include(cmake/install.cmake)

enable_testing()
add_subdirectory(tests)
