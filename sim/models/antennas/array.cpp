#include "algorithms/core/dispatch.hpp"
#include "sim/models/antennas/antenna_types.hpp"
#include "sim/models/antennas/parabolic_pattern.hpp"

namespace chromasim {
namespace {

/// A column of the elements of 3GPP TR 38.901, Table 7.3-1. The elements face the horizon, and
/// their phases steer the beam to the tilt.
///
/// N elements that are s wavelengths apart gain |Σ exp(2πi m s (cos θ − cos tilt))|² ÷ N over one.
/// That is sin²(N x) ÷ (N sin² x), with x = π s (cos θ − cos tilt).
CHROMASIM_WIDE void find_array_gains(float elements, float spacing, Directions& all) {
  const ParabolicPattern element(
      {.gain = 8, .beamwidth = 65, .vertical_beamwidth = 65, .side_lobe = 30, .front_to_back = 30});
  // It gives the quotient its limit at x = 0, and keeps a null finite.
  constexpr float tiny = 1e-12F;
#pragma omp simd
  for (std::size_t i = 0; i < all.gain.size(); ++i) {
    const float half_turns = spacing * (all.cos_zenith[i] - all.cos_tilt[i]);
    const float turns = 0.5F * (half_turns - float_math::rounded(half_turns));
    const float above = float_math::sin_turns(elements * turns);
    const float below = float_math::sin_turns(turns);
    const float factor =
        (above * above + elements * elements * tiny) / (elements * (below * below + tiny));
    all.gain[i] = element.gain(all.azimuth[i], all.zenith[i] - 90) + 10 * float_math::log10(factor);
  }
}

Antenna prepare_array(const Settings& settings) {
  const auto elements = static_cast<float>(settings.count("elements"));
  const auto spacing = static_cast<float>(settings.real("element_spacing"));
  return {.find_gains = [=](Directions& all) { find_array_gains(elements, spacing, all); },
          .is_directional = true,
          .needs_heights = elements > 1,
          .can_tilt = elements > 1};
}

}  // namespace

AntennaType array_antenna() {
  return {.name = "3gpp",
          .help = "The element of 3GPP TR 38.901, alone or in a column whose beam is tilted.",
          .parameters = {{.name = "elements",
                          .type = Parameter::Type::integer,
                          .help = "How many elements stand one above the other.",
                          .fallback = std::int64_t{1},
                          .min = 1,
                          .max = 256},
                         {.name = "element_spacing",
                          .type = Parameter::Type::real,
                          .help = "The distance between two elements, in wavelengths.",
                          .fallback = 0.5,
                          .max = 10,
                          .above_min = true},
                         tilt_parameter()},
          .prepare = prepare_array};
}

}  // namespace chromasim
