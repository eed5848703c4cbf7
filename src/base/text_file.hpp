#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace tacet {

/// UTF-8 with "\n" line ends and no byte-order mark.
struct DecodedText {
  std::string text;
  bool code_page_guessed = false;  // the bytes were not Unicode, and were read as Windows-1252
};

/// Decodes UTF-8, UTF-16, UTF-32 or a Windows code page. Throws InputError, naming the file as
/// `name`, for bytes that are not text.
DecodedText decode_text(std::string_view bytes, const std::string& name);

/// Throws InputError if the file cannot be read, is not text or is longer than `max_bytes`.
DecodedText read_text_file(const std::filesystem::path& file, std::size_t max_bytes);

}  // namespace tacet
