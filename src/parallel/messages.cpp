#include "parallel/messages.hpp"

#include <mpi.h>
#if __has_include(<mpi-ext.h>)
#include <mpi-ext.h>
#endif

#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <vector>

namespace tacet {

struct Messages::State {
  MPI_Comm ranks;
  int tag;
  std::size_t piece_bytes;
  std::vector<MPI_Request> requests;

  /// Calls `post(offset, bytes, request)` for each piece.
  template <class Post>
  void in_pieces(std::size_t bytes, Post&& post) {
    for (std::size_t done = 0; done < bytes; done += piece_bytes) {
      post(done, static_cast<int>(std::min(piece_bytes, bytes - done)), &requests.emplace_back());
    }
  }
};

Messages::Messages(const Communicator& ranks, int tag, std::size_t piece_bytes)
    : state_(new State{MPI_Comm_f2c(ranks.handle()), tag, piece_bytes, {}}) {}
Messages::Messages(Messages&&) noexcept = default;
Messages& Messages::operator=(Messages&&) noexcept = default;
Messages::~Messages() = default;

void Messages::send(int to, const void* data, std::size_t bytes) {
  state_->in_pieces(bytes, [&](std::size_t offset, int count, MPI_Request* request) {
    MPI_Isend(static_cast<const char*>(data) + offset, count, MPI_BYTE, to, state_->tag,
              state_->ranks, request);
  });
}

void Messages::receive(int from, void* data, std::size_t bytes) {
  state_->in_pieces(bytes, [&](std::size_t offset, int count, MPI_Request* request) {
    MPI_Irecv(static_cast<char*>(data) + offset, count, MPI_BYTE, from, state_->tag, state_->ranks,
              request);
  });
}

void Messages::wait() {
  if (state_->requests.empty()) return;
  MPI_Waitall(static_cast<int>(state_->requests.size()), state_->requests.data(),
              MPI_STATUSES_IGNORE);
  state_->requests.clear();
}

bool mpi_is_gpu_aware() {
  if (const char* setting = std::getenv("TACET_GPU_AWARE_MPI")) {
    return std::string_view(setting) == "1";
  }
  bool aware = false;
#if defined(MPIX_CUDA_AWARE_SUPPORT) && MPIX_CUDA_AWARE_SUPPORT
  aware = aware || MPIX_Query_cuda_support() == 1;
#endif
#if defined(MPIX_ROCM_AWARE_SUPPORT) && MPIX_ROCM_AWARE_SUPPORT
  aware = aware || MPIX_Query_rocm_support() == 1;
#endif
  // Cray MPICH has no query, and is switched by this variable.
  const char* cray = std::getenv("MPICH_GPU_SUPPORT_ENABLED");
  return aware || (cray != nullptr && std::string_view(cray) == "1");
}

}  // namespace tacet
