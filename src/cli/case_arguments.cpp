#include "case/read_case.hpp"
#include "cli/commands.hpp"

namespace tacet {

namespace fs = std::filesystem;

Case CaseArguments::read(const Communicator& ranks) const {
  Case setup;
  ranks.together([&] { setup = read_case(file, overrides); });
  return setup;
}

std::string CaseArguments::results_folder() const {
  if (results) return *results;
  // The stem of "...toml" is "..".
  const fs::path stem = fs::path(file).stem();
  return ("results" / (stem == "." || stem == ".." ? "case" : stem)).string();
}

}  // namespace tacet
