// Each operator of backends/numbers on a vector of codes. Highway includes this once for each
// instruction set, which is why the guard toggles.
#if defined(PROBLP_BATCH_OPERATORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PROBLP_BATCH_OPERATORS_INL
#undef PROBLP_BATCH_OPERATORS_INL
#else
#define PROBLP_BATCH_OPERATORS_INL
#endif

#include <hwy/highway.h>

#include "backends/batch/kernels.h"
#include "backends/batch/tables-inl.h"

HWY_BEFORE_NAMESPACE();
namespace problp::batch::HWY_NAMESPACE {

// Everything but the operands is the same in every lane, and the compiler lifts it out of the loop.
// Without kZeros, no operand is ever zero.
template <typename T, bool kZeros>
struct Operators {
  using V = Vector<T>;

  static HWY_INLINE V all(std::uint64_t value) { return hn::Set(Tag<T>(), static_cast<T>(value)); }
  static HWY_INLINE auto is_zero(V a) { return hn::Eq(a, all(0)); }
  // Older instruction sets are slow to shift each lane by its own count, and newer ones by one.
  static HWY_INLINE V up(V a, int bits) {
    return HWY_TARGET <= HWY_AVX2 ? hn::Shl(a, all(bits)) : hn::ShiftLeftSame(a, bits);
  }
  static HWY_INLINE V down(V a, int bits) {
    return HWY_TARGET <= HWY_AVX2 ? hn::Shr(a, all(bits)) : hn::ShiftRightSame(a, bits);
  }
  static HWY_INLINE V low_bits(V a, int bits) { return hn::And(a, all((Code{1} << bits) - 1)); }
  static HWY_INLINE V significand(V code, int bits) {
    return hn::Or(low_bits(code, bits), all(Code{1} << bits));
  }
  static HWY_INLINE V unless_zero(V a, V result) {
    return kZeros ? hn::IfThenZeroElse(is_zero(a), result) : result;
  }
  static HWY_INLINE V unless_zero(V a, V b, V result) { return unless_zero(hn::Min(a, b), result); }

  // The first `bits` bits of a ratio below 2.
  static HWY_INLINE V quotient(V rest, V divisor, int bits) {
    V result = all(0);
    for (int bit = 0; bit < bits; ++bit) {
      const auto is_short = hn::Lt(rest, divisor);
      result = hn::Add(hn::Add(result, result), hn::IfThenZeroElse(is_short, all(1)));
      rest = hn::ShiftLeft<1>(hn::IfThenElse(is_short, rest, hn::Sub(rest, divisor)));
    }
    return result;
  }

  [[nodiscard]] HWY_INLINE V left(V a) const { return up(a, recipe.left_shift); }
  [[nodiscard]] HWY_INLINE V right(V b) const { return up(b, recipe.right_shift); }
  [[nodiscard]] HWY_INLINE V aligned_left(V a) const {
    return unless_zero(a, hn::Add(left(a), all(recipe.left_offset)));
  }
  [[nodiscard]] HWY_INLINE V aligned_right(V b) const {
    return unless_zero(b, hn::Add(right(b), all(recipe.right_offset)));
  }
  [[nodiscard]] HWY_INLINE V round(V value) const {
    return down(hn::Add(value, all(recipe.increment)), recipe.dropped);
  }

  // The significand's leading 1 adds itself to the exponent, as does a carry from rounding.
  [[nodiscard]] HWY_INLINE V pack(V exponent, V value) const {
    const V carry = down(value, recipe.working_bits + 1);
    const V normal = hn::IfThenElse(is_zero(carry), hn::Add(value, value), value);
    const int padding = std::max(recipe.result_bits - recipe.working_bits - 1, 0);
    return hn::Add(hn::Add(up(hn::Add(exponent, carry), recipe.result_bits), all(recipe.rebias)),
                   up(round(normal), padding));
  }

  [[nodiscard]] HWY_INLINE V float_sum(V a, V b) const {
    const int common = std::max(recipe.left_bits, recipe.right_bits);
    const int extra = recipe.working_bits - common;
    const V high = hn::Max(aligned_left(a), aligned_right(b));
    const V low = hn::Min(aligned_left(a), aligned_right(b));
    const V exponent = down(high, common);
    const V gap = hn::Min(hn::Sub(exponent, down(low, common)), all(recipe.working_bits + 1));
    const V addend = unless_zero(low, hn::Shr(up(significand(low, common), extra), gap));
    return unless_zero(high, pack(exponent, hn::Add(up(significand(high, common), extra), addend)));
  }

  // A log add is its larger operand plus a term, which a segment and a place in it give.
  struct Split {
    V high;
    V segment;
    V place;
  };

  [[nodiscard]] HWY_INLINE Split split(V a, V b) const {
    const LogAddTable::Layout& layout = term.layout;
    const V low = hn::Min(aligned_left(a), aligned_right(b));
    const V high = hn::Max(aligned_left(a), aligned_right(b));
    const V x = down(hn::Sub(high, low), layout.input_bits - layout.index_bits);
    const V last = all(term.first.rows - 1);
    const V segment = hn::Min(down(x, layout.step_bits), last);
    return {high, kZeros ? hn::IfThenElse(is_zero(low), last, segment) : segment,
            low_bits(x, layout.step_bits)};
  }

  [[nodiscard]] HWY_INLINE V horner_step(V coefficient, V y, V place) const {
    return hn::Sub(coefficient, down(hn::Mul(y, place), term.layout.step_bits));
  }
  [[nodiscard]] HWY_INLINE V packed_term(V entry, V place) const {
    return horner_step(down(entry, term.slope_bits), low_bits(entry, term.slope_bits), place);
  }
  [[nodiscard]] HWY_INLINE V log_sum(V high, V y) const {
    return unless_zero(high, hn::Add(round(high), down(y, term.layout.guard_bits)));
  }

  template <Kernel kKernel>
  [[nodiscard]] HWY_INLINE V apply(V a, V b) const {
    const int left_bits = recipe.left_bits;
    const int right_bits = recipe.right_bits;
    if constexpr (kKernel == Kernel::fixed_sum) {
      return round(hn::Add(left(a), right(b)));
    } else if constexpr (kKernel == Kernel::fixed_product) {
      return round(hn::Mul(left(a), b));
    } else if constexpr (kKernel == Kernel::fixed_quotient) {
      const V fraction = quotient(hn::Min(left(a), right(b)), right(b), recipe.result_bits + 2);
      return unless_zero(b, round(fraction));
    } else if constexpr (kKernel == Kernel::float_sum) {
      return float_sum(a, b);
    } else if constexpr (kKernel == Kernel::float_product) {
      return unless_zero(a, b,
                         pack(hn::Add(down(a, left_bits), down(b, right_bits)),
                              hn::Mul(significand(a, left_bits), significand(b, right_bits))));
    } else if constexpr (kKernel == Kernel::float_quotient) {
      const V twice = quotient(left(significand(a, left_bits)), right(significand(b, right_bits)),
                               recipe.result_bits + 3);
      return unless_zero(a, b, pack(hn::Sub(down(a, left_bits), down(b, right_bits)), twice));
    } else if constexpr (kKernel == Kernel::log_product) {
      return unless_zero(a, b, round(hn::Add(left(a), right(b))));
    } else if constexpr (kKernel == Kernel::log_quotient) {
      return unless_zero(a, b, round(hn::Sub(left(a), right(b))));
    } else if constexpr (kKernel == Kernel::larger) {
      const V high = hn::Max(aligned_left(a), aligned_right(b));
      return unless_zero(high, round(high));
    } else if constexpr (kKernel == Kernel::greater) {
      return hn::IfThenElseZero(hn::Gt(aligned_left(a), aligned_right(b)), all(1));
    } else if constexpr (kKernel == Kernel::gate) {
      return unless_zero(a, b);
    } else {
      return hn::Or(a, b);
    }
  }

  // Copies, so that no store to a slot can be taken to change them.
  Recipe recipe;
  PoolTerm term;
};

// RealArithmetic, for values that stay in a double's normal range.
template <Operation kOperation>
HWY_INLINE Vector<double> apply_exactly(Vector<double> a, Vector<double> b) {
  const Tag<double> d;
  if constexpr (kOperation == Operation::add) {
    return hn::Add(a, b);
  } else if constexpr (kOperation == Operation::multiply) {
    return hn::Mul(a, b);
  } else if constexpr (kOperation == Operation::divide) {
    return hn::IfThenZeroElse(hn::Eq(b, hn::Zero(d)), hn::Div(a, b));
  } else if constexpr (kOperation == Operation::greater) {
    return hn::IfThenElseZero(hn::Gt(a, b), hn::Set(d, 1));
  } else if constexpr (kOperation == Operation::gate) {
    return hn::IfThenZeroElse(hn::Eq(a, hn::Zero(d)), b);
  } else {
    return hn::Max(a, b);
  }
}

}  // namespace problp::batch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
