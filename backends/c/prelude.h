#pragma once

#include <string_view>

// The C that is the same for every design. Its guards let several designs share a translation unit.
namespace problp::c {

inline constexpr std::string_view kPrelude = R"(
#ifndef PROBLP_FLASH
#ifdef __AVR__ /* which would copy plain constants into RAM */
#include <avr/pgmspace.h>
#define PROBLP_FLASH PROGMEM
#define PROBLP_READ8(x) ((unsigned)pgm_read_byte(&(x)))
#define PROBLP_READ16(x) ((unsigned)pgm_read_word(&(x)))
#define PROBLP_READ32(x) ((uint32_t)pgm_read_dword(&(x)))
#define PROBLP_READ64(x) \
  ((uint64_t)pgm_read_dword((const char *)&(x) + 4) << 32 | pgm_read_dword(&(x)))
#else
#define PROBLP_FLASH
#define PROBLP_READ8(x) ((unsigned)(x))
#define PROBLP_READ16(x) ((unsigned)(x))
#define PROBLP_READ32(x) (x)
#define PROBLP_READ64(x) (x)
#endif
#ifdef __GNUC__
#define PROBLP_INLINE static inline __attribute__((always_inline, unused))
#define PROBLP_SHARED static __attribute__((noinline, unused))
#else
#define PROBLP_INLINE static inline
#define PROBLP_SHARED static
#endif
#endif
)";

// The linker puts PROGMEM first in flash, after the interrupt vectors.
inline constexpr double kMostAvrTableBytes = 63 * 1024;
inline constexpr std::string_view kTooLargeForAvr = R"(
#ifdef __AVR__
#error "these tables pass the 64 KiB that pgm_read reaches; use fewer inputs or a wider tolerance"
#endif
)";

inline constexpr std::string_view kWideArithmetic = R"(
/* Unsigned 128-bit arithmetic, which C99 lacks. */
#ifndef PROBLP_WIDE
#define PROBLP_WIDE
typedef struct {
  uint64_t high, low;
} problp_wide_t;

PROBLP_INLINE problp_wide_t problp_wide(uint64_t high, uint64_t low) {
  problp_wide_t x;
  x.high = high;
  x.low = low;
  return x;
}
PROBLP_SHARED problp_wide_t problp_wide_add(problp_wide_t a, problp_wide_t b) {
  return problp_wide(a.high + b.high + (a.low + b.low < a.low ? 1u : 0u), a.low + b.low);
}
PROBLP_SHARED problp_wide_t problp_wide_subtract(problp_wide_t a, problp_wide_t b) {
  return problp_wide(a.high - b.high - (a.low < b.low ? 1u : 0u), a.low - b.low);
}
PROBLP_SHARED problp_wide_t problp_wide_multiply(problp_wide_t a, problp_wide_t b) {
  const uint64_t half = UINT32_MAX;
  const uint64_t lower = (a.low >> 32) * (b.low & half) + (((a.low & half) * (b.low & half)) >> 32);
  const uint64_t upper = (a.low & half) * (b.low >> 32) + (lower & half);
  const uint64_t high = (a.low >> 32) * (b.low >> 32) + (lower >> 32) + (upper >> 32);
  return problp_wide(high + a.high * b.low + a.low * b.high, a.low * b.low);
}
PROBLP_SHARED problp_wide_t problp_wide_shift_left(problp_wide_t a, unsigned n) {
  if (n >= 64u) return problp_wide(a.low << (n - 64u), 0u);
  return problp_wide(a.high << n | a.low >> 1 >> (63u - n), a.low << n);
}
PROBLP_SHARED problp_wide_t problp_wide_shift_right(problp_wide_t a, unsigned n) {
  if (n >= 64u) return problp_wide(0u, a.high >> (n - 64u));
  return problp_wide(a.high >> n, a.low >> n | a.high << 1 << (63u - n));
}
PROBLP_INLINE problp_wide_t problp_wide_and(problp_wide_t a, problp_wide_t b) {
  return problp_wide(a.high & b.high, a.low & b.low);
}
PROBLP_INLINE int problp_wide_equal(problp_wide_t a, problp_wide_t b) {
  return a.high == b.high && a.low == b.low;
}
PROBLP_INLINE int problp_wide_less(problp_wide_t a, problp_wide_t b) {
  return a.high == b.high ? a.low < b.low : a.high < b.high;
}
PROBLP_INLINE int problp_wide_at_least(problp_wide_t a, problp_wide_t b) {
  return !problp_wide_less(a, b);
}
#endif
)";

}  // namespace problp::c
