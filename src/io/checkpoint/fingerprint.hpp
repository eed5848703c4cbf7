#pragma once

#include <string>
#include <utility>
#include <vector>

#include "case/case.hpp"
#include "mesh/mesh.hpp"

namespace tacet {

/// What must not change across a restart, as names and values that a user can read. These are
/// part of the checkpoint format: a release may add names, but not respell names or values.
using Fingerprint = std::vector<std::pair<std::string, std::string>>;

/// The nodes of the mesh, and the keys that are declared as fixed.
Fingerprint fingerprint(const Case& setup, const Mesh& mesh);

/// The same for the time averages, which may change until they have begun.
std::string averages_fingerprint(const Output& output);
/// The same, with a start that waits for `time.settle`.
std::string averages_fingerprint(const Case& setup);

/// A line for each entry of `saved` that has another value in `present`.
std::vector<std::string> differences(const Fingerprint& saved, const Fingerprint& present);

/// The same against a case, for the fingerprint that any release has saved.
std::vector<std::string> changes_since(Fingerprint saved, const Case& setup, const Mesh& mesh);

}  // namespace tacet
