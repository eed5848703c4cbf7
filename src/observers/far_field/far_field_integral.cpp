#include "observers/far_field/far_field_integral.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <string>

#include "base/text.hpp"
#include "kernels/device/array.hpp"
#include "observers/schedule.hpp"
#include "solver/runtime.hpp"

namespace tacet {
namespace {

/// More groups of panels keep more threads busy, up to this many ticks in all their tracks.
constexpr std::int64_t most_ticks = 1 << 23;

StencilTable surface_stencils(const Solver& solver, const FarFieldSurface& surface) {
  return share_stencils(solver, surface.panels.size(), [&](std::size_t i) {
    const SurfacePanel& panel = surface.panels[i];
    const Mesh& mesh = solver.mesh();
    if (i < surface.first_wall) return point_stencil(mesh, panel.center);
    return wall_stencil(mesh, image_in_domain(mesh.levels[0].grid, panel.center), panel.normal);
  });
}

std::size_t count_below(const std::vector<std::int64_t>& ascending, std::size_t limit) {
  return std::lower_bound(ascending.begin(), ascending.end(), static_cast<std::int64_t>(limit)) -
         ascending.begin();
}

std::vector<Source> make_sources(const std::vector<SurfacePanel>& panels,
                                 const std::vector<std::int64_t>& chosen) {
  std::vector<Source> sources;
  sources.reserve(chosen.size());
  for (const std::int64_t i : chosen) {
    const Vec3& x = panels[i].center;
    const Vec3 area = panels[i].area * panels[i].normal;
    sources.push_back({{x[0], x[1], x[2]}, {area[0], area[1], area[2]}, 0, {}});
  }
  return sources;
}

std::vector<Listener> make_listeners(const FarFieldSurface& surface) {
  std::vector<Listener> listeners;
  for (std::size_t i = 0; i < surface.listeners.size(); ++i) {
    const Vec3& x = surface.listeners[i];
    listeners.push_back({{x[0], x[1], x[2]}, static_cast<double>(surface.delays[i].least)});
  }
  return listeners;
}

Medium make_medium(const Fluid& fluid, const Units& units) {
  const Vec3& u = fluid.velocity;
  return {fluid.density,      fluid.sound_speed,   fluid.density * fluid.viscosity,
          {u[0], u[1], u[2]}, units.speed_scale(), units.pressure(1)};
}

/// The steps over which what the surface emits at one time arrives, at most.
std::int64_t longest_echo(const std::vector<Delay>& delays) {
  std::int64_t steps = 0;
  for (const Delay& delay : delays) steps = std::max(steps, delay.most - delay.least + 1);
  return steps;
}

std::int64_t group_count(std::int64_t sources, std::int64_t observers, std::int64_t track_length) {
  const std::int64_t wanted = 4 * std::int64_t{backend().threads} / observers;
  return std::max<std::int64_t>(
      1, std::min({wanted, sources / 16, most_ticks / (observers * track_length)}));
}

/// A track holds the first sample of all, and then, apart, those since the last drain.
class FarFieldIntegral : public Observer {
 public:
  FarFieldIntegral(const Solver& solver, const FarField& far, const FarFieldSurface& surface)
      : far_(far),
        ranks_(solver.ranks()),
        medium_(make_medium(solver.setup().fluid, solver.units())),
        first_step_(first_step_from(solver.setup(), far.start)),
        arrivals_(surface.delays, solver.units().time_step(0), far.box.has_value()),
        stencils_(solver, surface_stencils(solver, surface)),
        permeable_(count_below(stencils_.points(), surface.first_wall)),
        sources_(
            upload("Tacet::FarField::sources", make_sources(surface.panels, stencils_.points()))),
        listeners_(upload("Tacet::FarField::listeners", make_listeners(surface))),
        echo_(longest_echo(surface.delays)),
        track_length_((2 * echo_ + batch_steps) * ticks_per_step),
        groups_(group_count(sources_.size(), listeners_.size(), track_length_)),
        tracks_("Tacet::FarField::tracks", listeners_.size() * groups_ * track_length_) {}

  std::vector<SeriesHeader> series() const override {
    SeriesHeader header{"probes", far_.name, {}};
    for (std::size_t i = 0; i < far_.observers.size(); ++i) {
      header.columns.push_back("p_" + std::to_string(i));
    }
    return {header};
  }

  void sample(const Solver& solver) override {
    if (solver.steps() < first_step_ && !arrivals_.started()) return;
    if (samples_ == batch_steps) throw std::logic_error("the far field was not drained");
    if (samples_ == 0) batch_start_ = solver.steps();
    const bool is_first = samples_ == 0 && !arrivals_.started();
    const std::int64_t place = is_first ? 0 : echo_ + samples_;
    ++samples_;
    if (sources_.size() == 0) return;

    sample_sources(solver);
    const double c = medium_.sound_speed;
    for_each(RadiateSources::label, listeners_.size() * groups_,
             RadiateSources{sources_.data(),
                            static_cast<std::int64_t>(sources_.size()),
                            groups_,
                            listeners_.data(),
                            {medium_.stream[0] / c, medium_.stream[1] / c, medium_.stream[2] / c},
                            c,
                            solver.units().time_step(0),
                            tracks_.data() + place * ticks_per_step,
                            track_length_});
  }

  std::vector<std::vector<double>> drain() override {
    if (samples_ == 0) return {{}};
    const std::vector<Tick> tracks = download(tracks_);
    tracks_.clear();
    if (!arrivals_.started()) arrivals_.start(batch_start_, signals(tracks, 0, echo_));
    arrivals_.add(batch_start_, signals(tracks, echo_, echo_ + samples_));
    const std::int64_t last_step = batch_start_ + samples_ - 1;
    samples_ = 0;
    return {with_echoes(arrivals_.release(last_step))};
  }

  std::vector<double> save() override { return arrivals_.save(); }

  void restore(const std::vector<double>& saved) override {
    if (arrivals_.restore(saved)) return;
    throw InputError(far_.origin, "the surface or the observers of " + in_quotes(far_.name) +
                                      " are not those of the checkpoint");
  }

 private:
  void sample_sources(const Solver& solver) {
    // A box hears the walls that close it appear in the initial flow, which passed through them.
    const std::size_t permeable = far_.box && solver.steps() == 0 ? sources_.size() : permeable_;
    SampleSources kernel{stencils_.view(solver), medium_, /*is_wall=*/false, sources_.data()};
    if (permeable > 0) for_each(SampleSources::label, permeable, kernel);
    if (permeable == sources_.size()) return;
    kernel.is_wall = true;
    kernel.stencils.first += permeable;
    kernel.sources += permeable;
    for_each(SampleSources::label, sources_.size() - permeable, kernel);
  }

  /// From rows with a column for each listener to rows with one for each observer.
  std::vector<double> with_echoes(const std::vector<double>& rows) const {
    const auto images = static_cast<std::ptrdiff_t>(listeners_.size() / far_.observers.size());
    std::vector<double> summed;
    for (auto next = rows.begin(); next != rows.end();) {
      summed.push_back(*next++);
      for (std::size_t i = 0; i < far_.observers.size(); ++i, next += images) {
        summed.push_back(std::accumulate(next + 1, next + images, *next));
      }
    }
    return summed;
  }

  /// Each listener's pressure from a stretch of its tracks, summed over groups and ranks.
  std::vector<double> signals(const std::vector<Tick>& tracks, std::int64_t first,
                              std::int64_t steps) const {
    const std::int64_t length = steps + std::int64_t{2} * Arrivals::spread;
    std::vector<double> result(listeners_.size() * length);
    for (std::size_t track = 0; track < listeners_.size() * groups_; ++track) {
      arrivals_.resample(&tracks[track * track_length_ + first * ticks_per_step], steps,
                         &result[track / groups_ * length]);
    }
    ranks_.sum_in_place(result);
    return result;
  }

  const FarField& far_;
  Communicator ranks_;
  Medium medium_;
  std::int64_t first_step_;
  Arrivals arrivals_;
  DeviceStencils stencils_;
  std::size_t permeable_;  // the sources on the box, which come first
  Array<Source> sources_;
  Array<Listener> listeners_;
  std::int64_t echo_;
  std::int64_t track_length_;
  std::int64_t groups_;
  Array<Tick> tracks_;
  std::int64_t batch_start_ = 0;  // the step of the first sample since the last drain
  std::int64_t samples_ = 0;
};

}  // namespace

std::unique_ptr<Observer> make_far_field_integral(const Solver& solver, const FarField& far,
                                                  const FarFieldSurface& surface) {
  return std::make_unique<FarFieldIntegral>(solver, far, surface);
}

}  // namespace tacet
