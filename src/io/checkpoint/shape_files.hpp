#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "case/case.hpp"

namespace tacet {

/// What the file of a body or a region holds, whatever its path, format or order of facets.
struct ShapeFile {
  std::string owner;  // such as "body 'rod'"
  /// Of the facets, by the way in which their coordinates were rounded first. A file that is saved
  /// again may lose digits, so one equal checksum makes two files the same.
  std::map<std::string, std::uint64_t> checksums;
};

/// Reads the files, so call it at the start of a run: they may change during it. Throws InputError.
std::vector<ShapeFile> read_shape_files(const Case& setup);

/// A line for each owner whose file holds something else now.
std::vector<std::string> changed_shape_files(const std::vector<ShapeFile>& saved,
                                             const std::vector<ShapeFile>& present);

}  // namespace tacet
