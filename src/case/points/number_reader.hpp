#pragma once

#include <string>

#include "base/error.hpp"

namespace tacet {

/// Reads the coordinates of one file, and sees to it that they agree on the decimal mark.
class NumberReader {
 public:
  double read(const std::string& cell, const Origin& origin, char axis);

  /// Refuses, with `advice`, a file whose every comma could as well group thousands.
  void finish(const std::string& advice) const;

 private:
  std::string with_point_;
  std::string with_comma_;
  Origin comma_origin_;
  bool comma_is_decimal_ = false;
};

}  // namespace tacet
