#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace tacet {

/// An open file. Every failure, a full disk too, throws an error with the name and the cause.
class File {
 public:
  /// `flags` are those of open(2).
  File(std::filesystem::path path, int flags);
  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;
  ~File();

  int descriptor() const { return descriptor_; }
  void write(std::string_view text) const;
  void resize(std::int64_t bytes) const;
  /// Returns once what was written would survive a power cut.
  void sync() const;
  /// Throws for the system call that has just failed.
  [[noreturn]] void fail(const char* action) const;

 private:
  std::filesystem::path path_;
  int descriptor_;
};

/// Makes the file if need be, and claims the disk space of its first `bytes`.
void reserve_space(const std::filesystem::path& path, std::int64_t bytes);

/// Makes the folder and its parents.
void make_folder(const std::filesystem::path& path);

/// The name under which a file is written until it is whole.
std::filesystem::path draft_of(const std::filesystem::path& path);
/// Puts the draft in the file's place. A crash leaves the old file or the new, never a part.
void publish_draft(const std::filesystem::path& path);
/// Writes a text file by way of a draft.
void replace_file(const std::filesystem::path& path, std::string_view text);

}  // namespace tacet
