#include "run/stop_signal.hpp"

#include <atomic>
#include <csignal>

namespace tacet {
namespace {

std::atomic<int> caught{0};

}  // namespace

void catch_stop_signals() {
  for (const int number : {SIGTERM, SIGINT, SIGUSR1}) {
    struct sigaction action {};
    action.sa_handler = [](int received) { caught = received; };
    action.sa_flags = SA_RESTART | (number == SIGINT ? SA_RESETHAND : 0);
    sigaction(number, &action, nullptr);
  }
}

std::optional<std::string> take_stop_signal(const Communicator& ranks) {
  const auto number = static_cast<int>(ranks.max(caught.exchange(0)));
  if (number == 0) return std::nullopt;
  return number == SIGTERM ? "SIGTERM" : number == SIGINT ? "SIGINT" : "SIGUSR1";
}

}  // namespace tacet
