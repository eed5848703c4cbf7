#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "io/fields/field_mesh.hpp"
#include "io/fields/field_values.hpp"

namespace tacet {

/// Collective. Each rank writes an equal, unbroken share of each level, a batch at a time.
/// `numbers` belong to the whole file, as its time does.
void write_field_file(const std::filesystem::path& path, const Communicator& ranks,
                      const FieldMesh& mesh, const FieldValues& values, Precision precision,
                      const std::map<std::string, double>& numbers);

}  // namespace tacet
