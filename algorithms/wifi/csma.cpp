#include "algorithms/wifi/csma.hpp"

#include <array>
#include <bit>

namespace chromasim {

double wifi_rate(double signal, std::size_t megahertz) {
  struct Modulation {
    double needs;  // dBm at 20 MHz, and 3 dB more for each doubling of the width
    double bits;   // on each subcarrier
  };
  constexpr auto modulations = std::to_array<Modulation>({{-82, 0.5},
                                                          {-79, 1},
                                                          {-77, 1.5},
                                                          {-74, 2},
                                                          {-70, 3},
                                                          {-66, 4},
                                                          {-65, 4.5},
                                                          {-64, 5},
                                                          {-59, 6},
                                                          {-57, 20.0 / 3},
                                                          {-54, 7.5},
                                                          {-52, 25.0 / 3}});
  constexpr std::array subcarriers{234, 468, 980, 1960};
  constexpr double symbol_microseconds = 13.6;
  constexpr double rounding = 1e-9;  // of a signal that has been in milliwatts

  const int doublings = std::countr_zero(megahertz / 20);
  double bits = 0;
  for (const Modulation& each : modulations) {
    bits = signal + rounding >= each.needs + 3 * doublings ? each.bits : bits;
  }
  return bits * subcarriers.at(doublings) / symbol_microseconds;
}

}  // namespace chromasim
