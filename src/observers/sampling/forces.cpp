#include "observers/sampling/forces.hpp"

#include <stdexcept>

#include "kernels/device/array.hpp"

namespace tacet {
namespace {

class Forces : public Observer {
 public:
  explicit Forces(const Solver& solver)
      : bodies_(solver.setup().bodies),
        ranks_(solver.ranks()),
        sums_("Tacet::Forces::sums", batch_steps * row_size()) {
    times_.reserve(batch_steps);
  }

  std::vector<SeriesHeader> series() const override {
    std::vector<SeriesHeader> headers;
    for (const Body& body : bodies_) headers.push_back({"forces", body.name, {"fx", "fy", "fz"}});
    return headers;
  }

  void sample(const Solver& solver) override {
    if (times_.size() == batch_steps) throw std::logic_error("the forces were not drained");
    solver.add_forces(sums_.data() + times_.size() * row_size());
    times_.push_back(solver.time());
  }

  std::vector<std::vector<double>> drain() override {
    std::vector<double> forces = download(sums_);
    sums_.clear();
    ranks_.sum_in_place(forces);
    std::vector<std::vector<double>> tables(bodies_.size());
    auto force = forces.begin();
    for (const double time : times_) {
      for (std::vector<double>& table : tables) {
        table.push_back(time);
        table.insert(table.end(), force, force + 3);
        force += 3;
      }
    }
    times_.clear();
    return tables;
  }

 private:
  std::size_t row_size() const { return 3 * bodies_.size(); }

  const std::vector<Body>& bodies_;
  Communicator ranks_;
  Array<double> sums_;         // by time, body and axis
  std::vector<double> times_;  // of the samples since the last drain
};

}  // namespace

std::unique_ptr<Observer> make_forces(const Solver& solver) {
  return std::make_unique<Forces>(solver);
}

}  // namespace tacet
