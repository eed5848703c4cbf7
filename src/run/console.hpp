#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tacet {

/// These flush, and never throw: a closed terminal must not end a run.
void print(std::string_view text);
/// "tacet: KIND: TEXT" on the error stream.
void print_notice(std::string_view kind, std::string_view text);
void print_warnings(const std::vector<std::string>& warnings);

/// As "42 s", "3 min 05 s" or "2 d 04 h".
std::string format_duration(double seconds);
/// As "1,234,567".
std::string format_count(long long count);
/// As "1 rank" or "3 ranks".
std::string counted(long long count, const std::string& noun);

}  // namespace tacet
