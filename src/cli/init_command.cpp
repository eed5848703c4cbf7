#include <fcntl.h>
#include <fmt/core.h>

#include "base/error.hpp"
#include "case/starter_case.hpp"
#include "cli/commands.hpp"
#include "geometry/shape.hpp"
#include "io/disk.hpp"
#include "run/console.hpp"

namespace tacet {
namespace {

namespace fs = std::filesystem;

StarterBody body_from(const fs::path& stl, const fs::path& case_folder) {
  ShapeSpec spec;
  spec.kind = ShapeKind::stl;
  spec.file = fs::absolute(stl);
  const fs::path path = stl.is_absolute() ? stl : fs::proximate(spec.file, case_folder);
  return {path.string(), make_shape(spec, 3)->bounds()};
}

}  // namespace

void init_command(const std::string& file, const std::optional<std::string>& stl) {
  if (fs::path(file).filename().empty()) throw InputError("init needs the name of a case file");
  if (fs::exists(fs::symlink_status(file))) {
    throw InputError({file}, "already exists; give another name, as in: tacet init new.toml");
  }
  const fs::path folder = fs::absolute(file).parent_path();
  const std::string text =
      starter_case(stl ? std::optional(body_from(*stl, folder)) : std::nullopt);
  make_folder(folder);
  File(file, O_WRONLY | O_CREAT | O_EXCL).write(text);
  print(fmt::format("Wrote {0}. Edit it, then: tacet check {0}\n", file));
}

}  // namespace tacet
