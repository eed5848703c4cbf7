#pragma once

#include <cstdint>
#include <filesystem>
#include <istream>
#include <memory>
#include <string>

namespace tacet {

/// The content of a file, which is unpacked on the way if it is gzipped. The constructors throw
/// InputError if it cannot be read, if its gzip data are damaged, or if they unpack to more than
/// `max_bytes`. They keep none of it in memory.
class InputFile {
 public:
  InputFile(const std::filesystem::path& path, std::uint64_t max_bytes);
  /// `stored` must be able to seek.
  InputFile(std::unique_ptr<std::streambuf> stored, std::string name, std::uint64_t max_bytes);

  const std::string& name() const { return name_; }
  std::uint64_t size() const { return size_; }

  /// At the start of the content. It can seek to positions counted from there.
  std::istream& rewound();

  /// The first `count` bytes, or all if there are fewer.
  std::string start(std::uint64_t count);

  /// All of it as `decode_text` gives it. Throws InputError if it is longer than `max_bytes`.
  std::string text(std::uint64_t max_bytes);

 private:
  std::string name_;
  std::unique_ptr<std::streambuf> stored_;
  std::unique_ptr<std::streambuf> unpacked_;
  std::istream stream_;
  std::uint64_t size_ = 0;
};

}  // namespace tacet
