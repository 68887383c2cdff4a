#include "backends/c/term.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "backends/numbers/operator.h"

namespace problp::c {
namespace {

using Syntax = Term::Syntax;

constexpr WideUnsigned kLargest = all_ones(128);

// One operator: how to write it, and its instructions in one register, in two, and as a function.
struct Spelling {
  std::string_view symbol;
  std::string_view function;
  double in_word;
  double in_pair;
  double in_wide;
};

constexpr Spelling kAdd{"+", "add", 1, 4, 50};
constexpr Spelling kSubtract{"-", "subtract", 1, 4, 50};
constexpr Spelling kMultiply{"*", "multiply", 1, 48, 400};
constexpr Spelling kShiftLeft{"<<", "shift_left", 1, 5, 70};
constexpr Spelling kShiftRight{">>", "shift_right", 1, 5, 70};
constexpr Spelling kAnd{"&", "and", 1, 3, 40};
constexpr Spelling kOr{"|", "", 1, 3, 0};
constexpr Spelling kLess{"<", "less", 2, 5, 30};
constexpr Spelling kAtLeast{">=", "at_least", 2, 5, 30};
constexpr Spelling kEqual{"==", "equal", 2, 4, 30};

Cost cost_of(const Spelling& spelling, Type type) {
  if (type == Type::wide) return {spelling.in_wide, 40, 48, 1};
  if (type != Type::pair) return Cost::of(spelling.in_word);
  constexpr double kMostInline = 8;  // a longer operator is a call to the compiler's library
  return {spelling.in_pair, 2 * std::min(spelling.in_pair, kMostInline), 8, 1};
}

// `b` is left as it is, since a shift's count takes no part in the type.
Term apply(const Spelling& spelling, const Term& a, const Term& b, WideUnsigned most, Type type) {
  const Cost cost = a.cost + b.cost + cost_of(spelling, type);
  if (type == Type::wide) {
    return {fmt::format("problp_wide_{}({}, {})", spelling.function, a.text, b.text), most, type,
            cost};
  }
  return {fmt::format("{} {} {}", operand_text(a), spelling.symbol, operand_text(b)), most, type,
          cost, Syntax::compound};
}

// C widens the narrower operand by itself, but for a pair of uint64_t.
Term widened_if_wide(Type type, const Term& term) {
  return type == Type::wide ? as(type, term) : term;
}

Term binary(const Spelling& spelling, const Term& a, const Term& b, WideUnsigned most) {
  const Type type = std::max({a.type, b.type, type_holding(most)});
  return apply(spelling, b.type == type ? widened_if_wide(type, a) : as(type, a),
               widened_if_wide(type, b), most, type);
}

Condition compare(const Spelling& spelling, const Term& a, const Term& b) {
  const Term result = binary(spelling, a, b, 1);
  return {result.text, result.cost};
}

Term shift(const Spelling& spelling, const Term& a, int bits, WideUnsigned most) {
  if (bits == 0) return a;
  if (a.is_literal()) return literal(most);
  const Type type = std::max({a.type, type_holding(most), type_holding(all_ones(bits + 1))});
  return apply(spelling, as(type, a), Term{std::to_string(bits)}, most, type);
}

bool is_literal(const Term& term, WideUnsigned value) {
  return term.is_literal() && term.most == value;
}

}  // namespace

Cost& Cost::operator+=(const Cost& other) {
  instructions += other.instructions;
  bytes += other.bytes;
  stack_bytes += other.stack_bytes;
  long_operators += other.long_operators;
  callee_bytes = std::max(callee_bytes, other.callee_bytes);
  return *this;
}

Type type_holding(WideUnsigned most) {
  for (const Type type : {Type::narrow, Type::word, Type::pair}) {
    if (most <= all_ones(static_cast<int>(type))) return type;
  }
  return Type::wide;
}

std::string_view name_of(Type type) {
  if (type == Type::narrow) return "unsigned";
  if (type == Type::word) return "uint32_t";
  return type == Type::pair ? "uint64_t" : "problp_wide_t";
}

int register_count(Type type) { return std::max(static_cast<int>(type) / 32, 1); }

std::string operand_text(const Term& term) {
  return term.syntax == Syntax::compound ? fmt::format("({})", term.text) : term.text;
}

Term literal(WideUnsigned value) {
  const Type type = type_holding(value);
  const auto low = static_cast<Code>(value);
  const std::string text = type == Type::narrow ? fmt::format("{}u", low)
                           : type == Type::wide
                               ? fmt::format("problp_wide(UINT64_C({}), UINT64_C({}))",
                                             static_cast<Code>(value >> 64U), low)
                               : fmt::format("UINT{}_C({})", static_cast<int>(type), low);
  // An instruction holds 8 bits; a larger number takes two instructions, or one and a word.
  const double registers = value <= all_ones(8) ? 0 : register_count(type);
  return {text, value, type, {1.5 * registers, 5 * registers}, Syntax::literal};
}

Term as(Type type, Term term) {
  if (term.type == type) return term;
  if (type == Type::wide) {
    term.text = fmt::format("problp_wide(0u, {})", term.text);
  } else {
    term.text = fmt::format("({}){}{}", name_of(type), operand_text(term),
                            term.type == Type::wide ? ".low" : "");
  }
  term.type = type;
  if (!term.is_literal()) term.syntax = Syntax::primary;
  return term;
}

std::string passed_as(Type type, const Term& term) {
  return (term.type > type ? as(type, term) : widened_if_wide(type, term)).text;
}

Term at_most(WideUnsigned most, Term term) {
  if (term.is_literal()) return term;
  term.most = std::min(term.most, most);
  // Below a word, a cast would only clutter the text.
  const Type type = std::min(term.type, std::max(type_holding(term.most), Type::word));
  return as(type, std::move(term));
}

Term operator+(const Term& a, const Term& b) {
  if (is_literal(a, 0) || is_literal(b, 0)) return is_literal(a, 0) ? b : a;
  const WideUnsigned most = a.most + std::min(b.most, kLargest - a.most);
  return a.is_literal() && b.is_literal() ? literal(most) : binary(kAdd, a, b, most);
}

Term operator-(const Term& a, const Term& b) {
  if (is_literal(b, 0)) return a;
  const WideUnsigned most = a.most - (b.is_literal() ? std::min(a.most, b.most) : 0);
  return a.is_literal() && b.is_literal() ? literal(most) : binary(kSubtract, a, b, most);
}

Term operator*(const Term& a, const Term& b) {
  if (is_literal(b, 1)) return a;
  WideUnsigned most = 0;
  if (__builtin_mul_overflow(a.most, b.most, &most)) most = kLargest;
  return a.is_literal() && b.is_literal() ? literal(most) : binary(kMultiply, a, b, most);
}

Term operator|(const Term& a, const Term& b) {
  return binary(kOr, a, b, all_ones(bit_width(a.most | b.most)));
}

Term operator<<(const Term& a, int bits) {
  return shift(kShiftLeft, a, bits, a.most > kLargest >> bits ? kLargest : a.most << bits);
}

Term operator>>(const Term& a, int bits) {
  return at_most(kLargest, shift(kShiftRight, a, bits, a.most >> bits));
}

Term operator>>(const Term& a, const Term& bits) {
  assert(!a.is_literal());
  Term result = apply(kShiftRight, a, as(Type::narrow, bits), a.most, a.type);
  if (a.type == Type::pair) result.cost += Cost::of(8);
  return result;
}

Term low_bits(const Term& a, int bits) {
  const Term mask = literal(all_ones(bits));
  // Casting first cuts off only bits that the mask would.
  const Type type = std::min(a.type, std::max(mask.type, Type::word));
  return binary(kAnd, as(type, a), mask, std::min(a.most, mask.most));
}

Term rounded(const Term& a, int dropped, Rounding rounding) {
  const Term sum = a + literal(static_cast<WideUnsigned>(rounding_increment(rounding, dropped)));
  const bool outgrows_type = sum.type > std::max(a.type, Type::word) && dropped > 1;
  return outgrows_type ? ((a >> (dropped - 1)) + literal(1)) >> 1 : sum >> dropped;
}

Condition operator<(const Term& a, const Term& b) { return compare(kLess, a, b); }
Condition operator>=(const Term& a, const Term& b) { return compare(kAtLeast, a, b); }
Condition equal(const Term& a, const Term& b) { return compare(kEqual, a, b); }
Condition is_zero(const Term& a) { return equal(a, literal(0)); }

Condition either(Condition a, const Condition& b) {
  constexpr std::size_t kLineLength = 72;
  if (!a.text.empty() && !b.text.empty()) {
    const std::size_t last_line = a.text.size() - (a.text.rfind('\n') + 1);
    a.text += last_line + b.text.size() > kLineLength ? " ||\n    " : " || ";
  }
  a.text += b.text;
  a.cost += b.cost;
  return a;
}

Term choose(const Condition& condition, const Term& then, const Term& otherwise) {
  if (condition.text.empty()) return otherwise;
  const Type type = std::max(then.type, otherwise.type);
  Cost cost = condition.cost + then.cost + otherwise.cost + Cost::of(register_count(type));
  cost.instructions -= std::min(then.cost.instructions, otherwise.cost.instructions);
  return {fmt::format("{} ? {} : {}", condition.text, operand_text(widened_if_wide(type, then)),
                      operand_text(widened_if_wide(type, otherwise))),
          std::max(then.most, otherwise.most), type, cost, Syntax::compound};
}

}  // namespace problp::c
