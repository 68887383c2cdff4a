#pragma once

#include <cstdint>
#include <random>

namespace problp {

// Seeded random numbers that are the same with every standard library, which std's engines are
// and its distributions are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  // In [0, 1).
  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
  // In [0, count).
  std::uint64_t below(std::uint64_t count) { return engine_() % count; }

 private:
  std::mt19937_64 engine_;
};

}  // namespace problp
