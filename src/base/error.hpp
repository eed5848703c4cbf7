#pragma once

#include <stdexcept>
#include <string>

namespace tacet {

/// Where a value came from: a file and line, or a `--set` flag (line 0).
struct Origin {
  std::string file;
  int line = 0;

  std::string text() const { return line > 0 ? file + ":" + std::to_string(line) : file; }
};

/// Input that the user has to correct. Exit status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const Origin& origin, const std::string& cause)
      : std::runtime_error(origin.file.empty() ? cause : origin.text() + ": " + cause) {}
};

/// The flow left the range that the scheme can carry. Exit status 3.
class DivergenceError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tacet
