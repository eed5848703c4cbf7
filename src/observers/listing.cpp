#include "observers/listing.hpp"

namespace tacet {

std::string prose_list(const std::vector<std::string>& words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 < words.size() ? ", " : " and ";
    text += words[i];
  }
  return text;
}

std::string numbered(const std::string& noun, const std::vector<std::size_t>& numbers) {
  constexpr std::size_t most_ranges = 8;
  std::vector<std::string> ranges;
  std::size_t first = 0;
  while (first < numbers.size() && ranges.size() < most_ranges) {
    std::size_t last = first;
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    if (last == first + 1) last = first;  // two read better apart
    ranges.push_back(std::to_string(numbers[first]));
    if (last > first) ranges.back() += " to " + std::to_string(numbers[last]);
    first = last + 1;
  }
  if (first < numbers.size()) ranges.push_back(std::to_string(numbers.size() - first) + " more");
  return noun + (numbers.size() == 1 ? " " : "s ") + prose_list(ranges);
}

}  // namespace tacet
