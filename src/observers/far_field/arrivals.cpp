#include "observers/far_field/arrivals.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "observers/stencils/polynomial_weights.hpp"

namespace tacet {

Arrivals::Arrivals(std::vector<Delay> delays, double time_step, bool steady_past)
    : delays_(std::move(delays)), time_step_(time_step), steady_past_(steady_past) {
  for (int tick = 0; tick < ticks_per_step; ++tick) {
    const double x = spread - 1 + static_cast<double>(tick) / ticks_per_step;
    weights_.push_back(lagrange_weights(2 * spread, x));
    slopes_.push_back(lagrange_slopes(2 * spread, x));
  }
}

std::int64_t Arrivals::begin_row(std::int64_t first_step) const {
  if (steady_past_ && first_step == 0) return std::max<std::int64_t>(end_row(-1), 0);
  // The sound of the unknown past must have passed every observer.
  std::int64_t most = 0;
  for (const Delay& delay : delays_) most = std::max(most, delay.most);
  return first_step + most + spread;
}

std::int64_t Arrivals::end_row(std::int64_t last_step) const {
  std::int64_t least = delays_.front().least;
  for (const Delay& delay : delays_) least = std::min(least, delay.least);
  return last_step + least - spread + 2;
}

void Arrivals::resample(const Tick* ticks, std::int64_t steps, double* signal) const {
  for (std::int64_t step = 0; step < steps; ++step) {
    for (int phase = 0; phase < ticks_per_step; ++phase) {
      const Tick& tick = ticks[step * ticks_per_step + phase];
      if (tick.direct == 0 && tick.potential == 0) continue;
      // The slope is by the time of arrival, the opposite of that by the time of the row.
      const double rate = -tick.potential / time_step_;
      for (int i = 0; i < 2 * spread; ++i) {
        signal[step + 1 + i] += tick.direct * weights_[phase][i] + rate * slopes_[phase][i];
      }
    }
  }
}

void Arrivals::start(std::int64_t step, const std::vector<double>& signals) {
  next_row_ = begin_row(step);
  const auto length = static_cast<std::ptrdiff_t>(signals.size() / delays_.size());
  auto signal = signals.begin();
  for (const Delay& delay : delays_) {
    Queue queue{step + delay.least - spread, 0, {signal, signal + length}};
    // Each earlier step sent the same signal, one step sooner.
    std::partial_sum(queue.pressure.rbegin(), queue.pressure.rend(), queue.pressure.rbegin());
    queue.before = queue.pressure.front();
    queues_.push_back(std::move(queue));
    signal += length;
  }
}

void Arrivals::add(std::int64_t step, const std::vector<double>& signals) {
  const auto length = static_cast<std::int64_t>(signals.size() / delays_.size());
  for (std::size_t o = 0; o < queues_.size(); ++o) {
    Queue& queue = queues_[o];
    const std::int64_t offset = step + delays_[o].least - spread - queue.front_row;
    queue.pressure.resize(std::max<std::size_t>(queue.pressure.size(), offset + length));
    for (std::int64_t i = std::max<std::int64_t>(-offset, 0); i < length; ++i) {
      queue.pressure[offset + i] += signals[o * length + i];
    }
  }
}

std::vector<double> Arrivals::release(std::int64_t last_step) {
  std::vector<double> rows;
  for (const std::int64_t end = end_row(last_step); next_row_ < end; ++next_row_) {
    rows.push_back(static_cast<double>(next_row_) * time_step_);
    for (const Queue& queue : queues_) {
      const std::int64_t place = next_row_ - queue.front_row;
      rows.push_back(place < 0 ? queue.before : queue.pressure[place]);
    }
  }
  for (Queue& queue : queues_) {
    for (; queue.front_row < next_row_ && !queue.pressure.empty(); ++queue.front_row) {
      queue.pressure.pop_front();
    }
  }
  return rows;
}

std::vector<double> Arrivals::save() const {
  if (!started()) return {};
  std::vector<double> saved{static_cast<double>(next_row_)};
  for (std::size_t o = 0; o < queues_.size(); ++o) {
    const Queue& queue = queues_[o];
    saved.insert(saved.end(),
                 {static_cast<double>(delays_[o].least), static_cast<double>(delays_[o].most),
                  static_cast<double>(queue.front_row), queue.before,
                  static_cast<double>(queue.pressure.size())});
    saved.insert(saved.end(), queue.pressure.begin(), queue.pressure.end());
  }
  return saved;
}

bool Arrivals::restore(const std::vector<double>& saved) {
  constexpr int header = 5;
  queues_.clear();
  if (saved.empty()) return true;
  next_row_ = static_cast<std::int64_t>(saved.front());
  auto next = saved.begin() + 1;
  for (const Delay& delay : delays_) {
    if (saved.end() - next < header || next[0] != static_cast<double>(delay.least) ||
        next[1] != static_cast<double>(delay.most) ||
        next[4] > static_cast<double>(saved.end() - next - header)) {
      return false;
    }
    const auto end = next + header + static_cast<std::ptrdiff_t>(next[4]);
    queues_.push_back({static_cast<std::int64_t>(next[2]), next[3], {next + header, end}});
    next = end;
  }
  return next == saved.end();
}

}  // namespace tacet
