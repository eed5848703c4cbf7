#pragma once

// Tacet's public interface; see docs/library.md. Everything is in SI units.
//
// Under MPI, every rank makes the same calls with the same arguments, and gets the same answers
// and the same errors.

#include <cstdint>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "base/error.hpp"      // InputError, DivergenceError
#include "base/vec3.hpp"       // Vec3
#include "base/version.hpp"    // version
#include "solver/runtime.hpp"  // Runtime

namespace tacet {
// So that no internal class of the same name can meet one of these in the linker.
inline namespace api {

/// Whether this is the first rank, which should do a program's printing. Needs a Runtime.
bool is_root();

/// A case: a case file, or text, or nothing, and the keys that are set on top of that.
/// It is read and checked when it is used, which throws InputError.
class Setup {
 public:
  static Setup from_file(std::filesystem::path file);
  /// Relative paths in the text start from `folder`.
  static Setup from_text(std::string toml, const std::filesystem::path& folder = {});

  /// As `--set KEY=VALUE`: the value is TOML, and words need no quotes.
  Setup& set(const std::string& key, const std::string& value);
  Setup& set(const std::string& key, std::initializer_list<double> vector);
  template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
  Setup& set(const std::string& key, Number value) {
    if constexpr (std::is_same_v<Number, bool>) return set(key, value ? "true" : "false");
    return set_number(key, static_cast<double>(value));
  }

  /// The case file, with the defaults filled in.
  std::string toml() const;

 private:
  friend struct SetupReader;
  Setup& set_number(const std::string& key, double value);

  std::filesystem::path file_ = "case.toml";
  std::optional<std::string> text_ = "";  // absent: read the file
  std::vector<std::string> overrides_;
};

struct Sample {
  double pressure = 0;  // above that of the fluid at rest
  Vec3 velocity{};
};

/// The flow at the present step. Sampling waits for the device and for all ranks.
class Flow {
 public:
  virtual ~Flow() = default;

  /// Of level 0.
  virtual std::int64_t step() const = 0;
  virtual double time() const = 0;

  /// What probes at these points would read. In 2D, z is ignored. Throws InputError for a point
  /// outside the domain or inside a body.
  virtual std::vector<Sample> sample(const std::vector<Vec3>& points) const = 0;
  Sample at(const Vec3& point) const { return sample({point}).front(); }

  /// The force of the fluid on a body, in N, or N/m in 2D. Throws InputError for an unknown name.
  virtual Vec3 force(const std::string& body) const = 0;
};

/// Called for the initial state and after each step. Pass an object of your own with std::ref.
using FlowObserver = std::function<void(const Flow&)>;

/// A case that you step yourself. It writes no files. Needs a Runtime.
class Simulation {
 public:
  /// Meshes the case, prints its warnings, and sets its initial state.
  explicit Simulation(const Setup& setup);
  Simulation(Simulation&&) noexcept;
  Simulation& operator=(Simulation&&) noexcept;
  ~Simulation();

  /// The observer is called at once, and after each later step.
  void attach(FlowObserver observer);
  /// Takes steps of level 0, also beyond the case's end. Throws DivergenceError.
  void step(std::int64_t count = 1);
  /// Whether it has reached the case's end.
  bool finished() const;

  const Flow& flow() const;
  double time_step() const;
  std::vector<std::string> warnings() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// One CSV file of results.
struct Series {
  std::vector<double> time;
  std::vector<std::string> names;            // as "p_0" or "fx"
  std::vector<std::vector<double>> columns;  // one for each name

  /// Throws InputError for an unknown name.
  const std::vector<double>& operator[](const std::string& name) const;
};

/// A results folder, written by `run` or by the program. Needs no Runtime. Whatever is missing or
/// damaged throws InputError.
class Results {
 public:
  explicit Results(std::filesystem::path folder);

  const std::filesystem::path& folder() const { return folder_; }
  /// "completed", "stopped", "diverged", "failed" or "running".
  std::string status() const;
  std::vector<std::string> warnings() const;
  /// Any number of summary.json, as "steps", "speed/mlups" or "levels/0/tau". NaN for null.
  double number(const std::string& key) const;

  /// The names of the probe sets and far fields, and of the bodies.
  std::vector<std::string> probe_sets() const;
  std::vector<std::string> bodies() const;

  /// For each microphone of a set, in dB re 20 µPa. NaN for silence.
  std::vector<double> oaspl(const std::string& probe_set) const;
  Series probes(const std::string& probe_set) const;
  Series forces(const std::string& body) const;

 private:
  struct Summary;
  std::filesystem::path folder_;
  std::shared_ptr<const Summary> summary_;
};

/// The options of `tacet run`, and your observers.
struct RunSettings {
  enum class Earlier { refuse, overwrite, restart };

  Earlier earlier = Earlier::refuse;  // what to do about results in the folder
  bool quiet = true;                  // print warnings only
  std::optional<double> wall_time;    // seconds after which to write a checkpoint and stop
  std::vector<FlowObserver> observers;
};

/// Does what `tacet run` does. Needs a Runtime. Throws InputError before anything is written, and
/// DivergenceError after the series and the summary are.
Results run(const Setup& setup, const std::filesystem::path& folder,
            const RunSettings& settings = {});

}  // namespace api
}  // namespace tacet
