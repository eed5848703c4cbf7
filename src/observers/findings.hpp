#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "solver/observer.hpp"

namespace tacet {

/// What the reader of a probe set's or a far field's series needs to know besides its rows.
struct SeriesNotes {
  /// For each probe, the step until which vortices passed it: 0 if none did, and infinite if they
  /// still do.
  std::vector<double> vortical_until;
  std::vector<std::string> mirrors;  // whose images a far field includes
  std::vector<std::string> spans;    // the axes along which it is the sound of one span alone
  double echo_delay = 0;             // seconds by which an image is heard later, at most
};

struct Findings {
  std::map<std::string, SeriesNotes> notes;  // by the name of the set
  std::vector<std::string> warnings;         // that a restart gave rise to
};

class ObserverWithFindings : public Observer {
 public:
  /// Local. Covers what has been drained, and only the root's answer counts.
  virtual void add_findings(Findings& findings) const = 0;
};

inline Findings findings_of(const std::vector<std::unique_ptr<Observer>>& observers) {
  Findings findings;
  for (const std::unique_ptr<Observer>& observer : observers) {
    const auto* finder = dynamic_cast<const ObserverWithFindings*>(observer.get());
    if (finder != nullptr) finder->add_findings(findings);
  }
  return findings;
}

}  // namespace tacet
