#include "io/folder_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "base/error.hpp"
#include "base/stopwatch.hpp"

namespace tacet {

FolderLock::FolderLock(const std::filesystem::path& folder) : path_(folder / ".tacet-lock") {
  // Ranks take a moment to die after their launcher is killed.
  constexpr double patience = 3;
  for (const Stopwatch waited; !try_to_take(); usleep(50'000)) {
    if (waited.seconds() > patience) {
      throw InputError({folder.string()},
                       "another run is using this folder; choose another with -o");
    }
  }
}

FolderLock::~FolderLock() { unlink(path_.c_str()); }

bool FolderLock::try_to_take() {
  const int descriptor = file_.emplace(path_, O_RDWR | O_CREAT).descriptor();
  // Any other failure means a file system without locks, which must not bar a run.
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) return errno != EWOULDBLOCK;
  // The last holder may have removed the file that was opened here.
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(path_.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

}  // namespace tacet
