#pragma once

#include <array>
#include <string_view>

namespace tacet {

struct LengthUnit {
  std::string_view symbol;
  std::string_view name;
  double metres = 1;
};

inline constexpr LengthUnit metre_unit{"m", "metres", 1};
inline constexpr LengthUnit millimetre_unit{"mm", "millimetres", 1e-3};

/// The commonest in geometry files come first.
inline constexpr std::array<LengthUnit, 7> length_units{{millimetre_unit,
                                                         metre_unit,
                                                         {"cm", "centimetres", 1e-2},
                                                         {"in", "inches", 0.0254},
                                                         {"um", "micrometres", 1e-6},
                                                         {"km", "kilometres", 1e3},
                                                         {"ft", "feet", 0.3048}}};

}  // namespace tacet
