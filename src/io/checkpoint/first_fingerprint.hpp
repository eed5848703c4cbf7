#pragma once

#include "io/checkpoint/fingerprint.hpp"

namespace tacet {

/// The entries that only checkpoints of version 0.1.0 hold, each of which stands for several keys.
/// Nothing is ever added here.
Fingerprint first_fingerprint(const Case& setup, const Mesh& mesh);

}  // namespace tacet
