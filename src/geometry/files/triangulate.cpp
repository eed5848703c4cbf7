#include "geometry/files/triangulate.hpp"

#include <algorithm>
#include <deque>

namespace tacet {
namespace {

/// Cuts off ears: convex corners whose triangle holds no other corner.
class EarClipper {
 public:
  explicit EarClipper(const std::vector<Vec3>& corners) : at_(corners) {
    const int count = static_cast<int>(corners.size());
    for (int i = 0; i < count; ++i) {
      before_.push_back((i + count - 1) % count);
      after_.push_back((i + 1) % count);
      normal_ = normal_ + area_vector({at_[0], at_[i], at_[after_[i]]});
      candidates_.push_back(i);
    }
    for (int i = 0; i < count; ++i) {
      if (!is_convex(i)) hollows_.push_back(i);
    }
  }

  void clip(std::vector<Triangle>& triangles) {
    int first = 0;
    for (std::size_t left = at_.size(); left > 3 && !candidates_.empty();) {
      const int tip = candidates_.front();
      candidates_.pop_front();
      if (after_[tip] == gone || !is_ear(tip)) continue;
      triangles.push_back(ear_at(tip));
      first = before_[tip];
      candidates_.insert(candidates_.end(), {first, after_[tip]});
      after_[first] = after_[tip];
      before_[after_[tip]] = first;
      after_[tip] = gone;
      --left;
    }
    // What has no ear is a triangle, has no area or crosses itself. A fan keeps the surface closed.
    for (int i = after_[first]; after_[i] != first; i = after_[i]) {
      triangles.push_back({at_[first], at_[i], at_[after_[i]]});
    }
  }

 private:
  static constexpr int gone = -1;

  Triangle ear_at(int tip) const { return {at_[before_[tip]], at_[tip], at_[after_[tip]]}; }

  /// Positive to the left of the line from `a` to `b`, and 0 on it to within rounding.
  double side(const Vec3& a, const Vec3& b, const Vec3& point) const {
    constexpr double straight = 1e-12;
    const double turn = dot(cross(b - a, point - a), normal_);
    const double scale = dot(b - a, b - a) * dot(point - a, point - a) * dot(normal_, normal_);
    return turn * turn > straight * straight * scale ? turn : 0;
  }

  bool is_convex(int tip) const { return side(at_[before_[tip]], at_[tip], at_[after_[tip]]) > 0; }

  bool is_ear(int tip) const {
    const Triangle ear = ear_at(tip);
    const auto intrudes = [&](int other) {
      const Vec3& point = at_[other];
      // The cut that joins a hole to the outline repeats its two ends.
      return after_[other] != gone && side(ear[2], ear[0], point) >= 0 &&
             side(ear[0], ear[1], point) >= 0 && side(ear[1], ear[2], point) >= 0 &&
             std::find(ear.begin(), ear.end(), point) == ear.end();
    };
    return is_convex(tip) && std::none_of(hollows_.begin(), hollows_.end(), intrudes);
  }

  const std::vector<Vec3>& at_;
  Vec3 normal_{};
  std::vector<int> before_;
  std::vector<int> after_;
  std::vector<int> hollows_;  // only such corners can lie in an ear
  std::deque<int> candidates_;
};

}  // namespace

void triangulate(const std::vector<Vec3>& corners, std::vector<Triangle>& triangles) {
  if (corners.size() == 3) {
    triangles.push_back({corners[0], corners[1], corners[2]});
    return;
  }
  std::vector<Vec3> distinct = corners;
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  if (distinct.size() > 1 && distinct.front() == distinct.back()) distinct.pop_back();
  if (distinct.size() >= 3) EarClipper(distinct).clip(triangles);
}

}  // namespace tacet
