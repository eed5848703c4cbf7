#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "observers/sampling/averages.hpp"
#include "observers/stencils/body_surface.hpp"
#include "solver/solver.hpp"

namespace tacet {

/// Writes the pressure on one body into a folder. All but `remove_files` is collective.
class SurfaceWriter {
 public:
  SurfaceWriter(const Solver& solver, std::size_t body, std::filesystem::path folder);

  /// Adds the present state to the body's time series.
  void write(const Solver& solver) const;
  /// Writes the present state, and the averages unless they are null, as NAME.vtkhdf and NAME.csv.
  void finish(const Solver& solver, const Averages* averages) const;

  /// Those of any body.
  static void remove_files(const std::filesystem::path& folder);

 private:
  struct Column {
    std::string array;    // in the VTKHDF file
    std::string heading;  // in the CSV file
    std::vector<double> values;
  };

  std::vector<Column> columns(const Solver& solver, const Averages* averages) const;
  void write_panels(const std::filesystem::path& path, const Solver& solver,
                    const std::vector<Column>& columns) const;
  std::string table(const std::vector<Column>& columns) const;

  std::filesystem::path folder_;
  std::string name_;
  std::vector<SurfacePanel> panels_;
  StencilTable stencils_;
};

}  // namespace tacet
