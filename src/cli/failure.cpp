#include "cli/failure.hpp"

#include <mpi.h>
#include <unistd.h>

#include <cstdlib>
#include <new>
#include <string>

#include "base/error.hpp"
#include "base/stopwatch.hpp"
#include "run/console.hpp"

namespace tacet {
namespace {

/// Seconds by which ranks that throw the same error may be apart.
constexpr double patience = 3;

struct Outcome {
  int status = 0;
  std::string message;
};

Outcome attempt(const std::function<void()>& work) {
  try {
    work();
    return {};
  } catch (const InputError& error) {
    return {2, error.what()};
  } catch (const DivergenceError& error) {
    return {3, error.what()};
  } catch (const std::bad_alloc&) {
    return {1, "out of memory"};
  } catch (const std::exception& error) {
    return {1, error.what()};
  }
}

bool completes(MPI_Request& request, double seconds) {
  int done = 0;
  for (const Stopwatch waited; waited.seconds() < seconds; usleep(200)) {
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (done != 0) return true;
  }
  return false;
}

/// Of the ranks that come here, the lowest speaks and ends the job.
[[noreturn]] void abort_job(const Outcome& outcome, const Communicator& ranks, MPI_Comm channel) {
  MPI_Request request = MPI_REQUEST_NULL;
  for (int above = ranks.rank() + 1; above < ranks.size(); ++above) {
    MPI_Isend(nullptr, 0, MPI_BYTE, above, 0, channel, &request);
    MPI_Request_free(&request);
  }
  MPI_Irecv(nullptr, 0, MPI_BYTE, MPI_ANY_SOURCE, 0, channel, &request);
  if (completes(request, 1)) sleep(30);
  print_notice("error", outcome.message);
  ranks.abort(outcome.status);
}

}  // namespace

int run_alone(const std::function<void()>& work) {
  const Outcome outcome = attempt(work);
  if (outcome.status != 0) print_notice("error", outcome.message);
  return outcome.status;
}

int run_on_ranks(const Communicator& ranks, const std::function<void()>& work) {
  // A channel of its own, since the other ranks may be in any call on the usual one.
  MPI_Comm channel = MPI_COMM_NULL;
  MPI_Comm_dup(MPI_Comm_f2c(ranks.handle()), &channel);
  const Outcome outcome = attempt(work);
  if (outcome.status != 0) {
    MPI_Request all_failed = MPI_REQUEST_NULL;
    MPI_Ibarrier(channel, &all_failed);
    if (!completes(all_failed, patience)) abort_job(outcome, ranks, channel);
    if (ranks.is_root()) print_notice("error", outcome.message);
    // The launcher kills the rest when one rank exits with an error.
    MPI_Barrier(channel);
    // MPI_Finalize may hang or crash as it closes a file that could not be written.
    if (outcome.status == 1) std::_Exit(1);
  }
  MPI_Comm_free(&channel);
  return outcome.status;
}

}  // namespace tacet
