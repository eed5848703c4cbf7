#pragma once

#include "case/case.hpp"
#include "parallel/communicator.hpp"
#include "tacet/tacet.hpp"

namespace tacet {
inline namespace api {

/// Turns the public Setup into a Case.
struct SetupReader {
  static Case read(const Setup& setup);
  /// Collective.
  static Case read(const Setup& setup, const Communicator& ranks);
};

}  // namespace api
}  // namespace tacet
