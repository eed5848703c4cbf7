# Runs at install time, and fills include/tacet:
#
#   tacet.hpp    the public header
#   OLD_PATH     a forwarding header for each row of released_headers.txt
#   detail/      the headers that those include, directly or not, and no others
#
# Their includes of one another become relative, so they need no include folder of their own.

cmake_policy(VERSION 3.22)

# The rows of a table, as lists in the variables PREFIX_KEY, and the keys in PREFIX.
function(tacet_read_table file prefix)
  file(STRINGS "${file}" rows REGEX "^[^#]")
  foreach(row IN LISTS rows)
    string(REGEX MATCHALL "[^ ]+" words "${row}")
    list(POP_FRONT words key)
    list(APPEND keys "${key}")
    set(${prefix}_${key} "${words}" PARENT_SCOPE)
  endforeach()
  set(${prefix} "${keys}" PARENT_SCOPE)
endfunction()

# The line by which the installed header `from` includes the installed header `to`.
function(tacet_include_line result from to)
  cmake_path(GET from PARENT_PATH folder)
  file(RELATIVE_PATH path "/${folder}" "/${to}")
  set(${result} "#include \"${path}\"" PARENT_SCOPE)
endfunction()

function(tacet_write_header path text)
  set(file "$ENV{DESTDIR}${destination}/${path}")
  file(WRITE "${file}" "${text}")
  file(CHMOD "${file}" PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
  set_property(GLOBAL APPEND PROPERTY tacet_installed_headers "${destination}/${path}")
endfunction()

# Installs `source` as `path`, and all that it includes.
function(tacet_copy_header source path)
  file(READ "${source}" text)
  string(REGEX MATCHALL "#include \"[^\"]+\"" lines "${text}")
  foreach(line IN LISTS lines)
    string(REGEX REPLACE "#include \"(.+)\"" "\\1" header "${line}")
    tacet_install_detail("${header}" "${path}")
    tacet_include_line(relative "${path}" "detail/${header}")
    string(REPLACE "${line}" "${relative}" text "${text}")
  endforeach()
  tacet_write_header("${path}" "${text}")
endfunction()

function(tacet_install_detail header needed_by)
  get_property(done GLOBAL PROPERTY "tacet_detail_${header}")
  if(done)
    return()
  endif()
  set_property(GLOBAL PROPERTY "tacet_detail_${header}" ON)
  foreach(folder IN ITEMS "${source_folder}" "${source_folder}/src" "${generated_folder}")
    if(EXISTS "${folder}/${header}")
      tacet_copy_header("${folder}/${header}" "detail/${header}")
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "${needed_by} needs ${header}, which does not exist. If it has moved, "
                      "update cmake/released_headers.txt.")
endfunction()

# Programs also rely on what a released header included, so its forwarding header still does.
function(tacet_forward_header path)
  set(text "#pragma once\n\n// A path of Tacet 0.1.0. New programs include <tacet/tacet.hpp>.\n\n")
  foreach(header IN LISTS included_${path})
    set(line "#include ${header}")
    if(NOT header MATCHES "^<")
      tacet_include_line(line "${path}" "${header}")
    endif()
    string(APPEND text "${line}\n")
  endforeach()
  foreach(header IN LISTS released_${path})
    tacet_install_detail("${header}" "${path}")
    tacet_include_line(line "${path}" "detail/${header}")
    string(APPEND text "${line}\n")
  endforeach()
  tacet_write_header("${path}" "${text}")
endfunction()

function(tacet_install_headers source_folder generated_folder destination)
  cmake_path(ABSOLUTE_PATH destination BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}/")
  cmake_path(ABSOLUTE_PATH destination NORMALIZE)
  message(STATUS "Installing: $ENV{DESTDIR}${destination}")
  tacet_read_table("${source_folder}/cmake/released_headers.txt" released)
  tacet_read_table("${source_folder}/cmake/released_includes.txt" included)

  tacet_copy_header("${source_folder}/include/tacet/tacet.hpp" tacet.hpp)
  foreach(path IN LISTS released)
    tacet_forward_header("${path}")
  endforeach()

  get_property(installed GLOBAL PROPERTY tacet_installed_headers)
  set(CMAKE_INSTALL_MANIFEST_FILES ${CMAKE_INSTALL_MANIFEST_FILES} ${installed} PARENT_SCOPE)
endfunction()
