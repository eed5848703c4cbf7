#pragma once

#include <array>
#include <string>
#include <vector>

#include "case/names.hpp"

// The two spellings of a value.
namespace tacet {

std::string separated(const Words& items, const char* separator);

// As TOML, with the shortest digits that read back as the same number.
std::string toml_text(double value);
std::string toml_text(const Vec3& vector, int dimension);
std::string toml_text(const Formula& formula);
std::string toml_text(const std::array<Formula, 3>& vector, int dimension);
std::string toml_text(const Words& choices);
std::string toml_text(const std::vector<Vec3>& points, int dimension);

// For the restart fingerprint. Checkpoints hold these texts, so they must never change.
std::string fingerprint_text(double value);
std::string fingerprint_text(const Vec3& vector);
std::string fingerprint_text(const Box& box);
/// With only the constants that it uses: another one may set the end time.
std::string fingerprint_text(const Formula& formula, const Constants& constants);
std::string fingerprint_text(const std::array<Formula, 3>& vector, const Constants& constants);
std::string fingerprint_text(const Words& choices);
std::string fingerprint_text(const std::array<bool, face_count>& faces);
std::string fingerprint_text(const std::vector<Vec3>& points, double spacing);

}  // namespace tacet
