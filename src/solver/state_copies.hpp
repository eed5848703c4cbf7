#pragma once

namespace tacet {

/// How many times the bulk kernel of this back-end holds a level's state, buffers included.
double state_copies();

}  // namespace tacet
