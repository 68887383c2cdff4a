#include "backends/batch/kernels.h"

#include <algorithm>

#include "backends/numbers/arithmetic.h"
#include "dsl/base/error.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backends/batch/kernels.cc"
#include <hwy/foreach_target.h>  // NOLINT(misc-header-include-cycle): that is how it works

#include "backends/batch/operators-inl.h"

HWY_BEFORE_NAMESPACE();
namespace problp::batch::HWY_NAMESPACE {
namespace {

// A slot; or a constant, whose one vector is read again and again.
template <typename T>
class Operand {
 public:
  HWY_INLINE Operand(const Machine<T>& machine, Place place) {
    if (place < kInPool) {
      values_ = machine.slots + place * machine.lanes;
    } else {
      hn::Store(hn::Set(Tag<T>(), machine.pool[place - kInPool]), Tag<T>(), constant_);
      mask_ = 0;
    }
  }
  Operand(const Operand&) = delete;
  Operand& operator=(const Operand&) = delete;

  [[nodiscard]] HWY_INLINE const T* at(std::size_t lane) const { return values_ + (lane & mask_); }

 private:
  alignas(64) T constant_[64 / sizeof(T)];
  const T* values_ = constant_;
  std::size_t mask_ = ~std::size_t{0};
};

template <typename T>
void run_lookup(const Machine<T>& machine, const Step& step) {
  const Tag<T> d;
  const hn::Rebind<InputCode, Tag<T>> narrow;
  const std::size_t lanes = machine.lanes;
  const PoolTable table = machine.program->tables[step.right];
  const T* entries = machine.pool + table.start;
  const InputCode* selector = machine.selectors + step.left * lanes;
  T* out = machine.slots + step.result * lanes;
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    const auto rows = hn::Load(narrow, selector + i);
    if constexpr (sizeof(T) == sizeof(InputCode)) {
      hn::Store(look_up(entries, table.rows, rows), d, out + i);
    } else {
      hn::Store(look_up(entries, table.rows, hn::PromoteTo(Tag<Code>(), rows)), d, out + i);
    }
  }
}

template <Kernel kKernel, typename T>
void run_kernel(const Machine<T>& machine, const Step& step, const Recipe& recipe) {
  const Tag<T> d;
  const Operators<T> operators{
      recipe, kKernel == Kernel::log_sum ? machine.terms[recipe.detail] : PoolTerm{}, machine.pool};
  const Operand<T> a(machine, step.left);
  const Operand<T> b(machine, step.right);
  const std::size_t lanes = machine.lanes;
  T* out = machine.slots + step.result * lanes;
  if constexpr (kKernel == Kernel::plain) {
    for (std::size_t i = 0; i < lanes; ++i)
      out[i] = static_cast<T>(apply(machine.plain[recipe.detail], *a.at(i), *b.at(i)));
  } else {
    for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
      hn::Store(operators.template apply<kKernel>(hn::Load(d, a.at(i)), hn::Load(d, b.at(i))), d,
                out + i);
    }
  }
}

template <typename T, std::size_t... kKernels>
void run_operator(const Machine<T>& machine, const Step& step, const Recipe& recipe,
                  std::index_sequence<kKernels...> /*kernels*/) {
  static constexpr std::array kRunners = {&run_kernel<id_at<Kernel>(kKernels), T>...};
  kRunners[index(recipe.kernel)](machine, step, recipe);
}

template <Operation kOperation>
HWY_INLINE void run_exactly(const Machine<double>& machine, const Step& step) {
  const Tag<double> d;
  const Operand<double> a(machine, step.left);
  const Operand<double> b(machine, step.right);
  const std::size_t lanes = machine.lanes;
  double* out = machine.slots + step.result * lanes;
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    hn::Store(apply_exactly<kOperation>(hn::Load(d, a.at(i)), hn::Load(d, b.at(i))), d, out + i);
  }
}

HWY_INLINE void run_exact_operator(const Machine<double>& machine, const Step& step) {
  switch (step.operation) {
    case Operation::add:
      return run_exactly<Operation::add>(machine, step);
    case Operation::multiply:
      return run_exactly<Operation::multiply>(machine, step);
    case Operation::divide:
      return run_exactly<Operation::divide>(machine, step);
    case Operation::greater:
      return run_exactly<Operation::greater>(machine, step);
    case Operation::gate:
      return run_exactly<Operation::gate>(machine, step);
    default:
      return run_exactly<Operation::max>(machine, step);
  }
}

template <typename T>
void run_all(const Machine<T>& machine, Cone cone) {
  const std::vector<Step>& steps = machine.program->steps;
  const std::size_t count = cone != nullptr ? cone->size() : steps.size();
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t number = cone != nullptr ? (*cone)[i] : i;
    if (steps[number].operation == Operation::lookup) {
      run_lookup(machine, steps[number]);
    } else if constexpr (std::is_same_v<T, double>) {
      run_exact_operator(machine, steps[number]);
    } else {
      run_operator(machine, steps[number], machine.recipes[number],
                   std::make_index_sequence<index(Kernel::plain) + 1>());
    }
  }
}

void run_narrow(const Machine<std::uint32_t>& machine, Cone cone) { run_all(machine, cone); }
void run_wide(const Machine<std::uint64_t>& machine, Cone cone) { run_all(machine, cone); }
void run_doubles(const Machine<double>& machine, Cone cone) { run_all(machine, cone); }

bool admit_codes(const InputCode* from, InputCode code_count, InputCode* to, std::size_t lanes) {
  const Tag<InputCode> d;
  const auto count = hn::Set(d, code_count);
  auto most = hn::Zero(d);
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    const auto codes = hn::LoadU(d, from + i);
    most = hn::Max(most, codes);
    hn::Store(hn::IfThenElseZero(hn::Lt(codes, count), codes), d, to + i);
  }
  return hn::AllTrue(d, hn::Lt(most, count));
}

void extend_row_numbers(InputCode* rows, InputCode code_count, const InputCode* codes,
                        std::size_t lanes) {
  const Tag<InputCode> d;
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    const auto scaled = hn::Mul(hn::Load(d, rows + i), hn::Set(d, code_count));
    hn::Store(hn::Add(scaled, hn::Load(d, codes + i)), d, rows + i);
  }
}

void widen_codes(const std::uint32_t* from, std::uint64_t* to, std::size_t lanes) {
  const Tag<std::uint64_t> d;
  const hn::Rebind<std::uint32_t, Tag<std::uint64_t>> narrow;
  for (std::size_t i = 0; i < lanes; i += hn::Lanes(d)) {
    hn::StoreU(hn::PromoteTo(d, hn::Load(narrow, from + i)), d, to + i);
  }
}

}  // namespace
}  // namespace problp::batch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace problp::batch {

HWY_EXPORT(run_narrow);
HWY_EXPORT(run_wide);
HWY_EXPORT(run_doubles);
HWY_EXPORT(admit_codes);
HWY_EXPORT(extend_row_numbers);
HWY_EXPORT(widen_codes);

void run_steps(const Machine<std::uint32_t>& machine, Cone cone) {
  HWY_DYNAMIC_DISPATCH(run_narrow)(machine, cone);
}

void run_steps(const Machine<std::uint64_t>& machine, Cone cone) {
  HWY_DYNAMIC_DISPATCH(run_wide)(machine, cone);
}

void run_steps(const Machine<double>& machine, Cone cone) {
  HWY_DYNAMIC_DISPATCH(run_doubles)(machine, cone);
}

bool admit(const InputCode* from, InputCode code_count, InputCode* to, std::size_t lanes) {
  return HWY_DYNAMIC_DISPATCH(admit_codes)(from, code_count, to, lanes);
}

void extend_rows(InputCode* rows, InputCode code_count, const InputCode* codes, std::size_t lanes) {
  HWY_DYNAMIC_DISPATCH(extend_row_numbers)(rows, code_count, codes, lanes);
}

void widen(const std::uint32_t* from, std::uint64_t* to, std::size_t lanes) {
  HWY_DYNAMIC_DISPATCH(widen_codes)(from, to, lanes);
}

std::vector<std::string> vector_targets() {
  hwy::SetSupportedTargetsForTest(0);
  std::vector<std::string> names;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
    names.emplace_back(hwy::TargetName(target));
  return names;
}

void use_vector_target(const std::string& name) {
  hwy::SetSupportedTargetsForTest(0);
  if (name.empty()) return;
  std::string names;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (name == hwy::TargetName(target)) return hwy::SetSupportedTargetsForTest(target);
    names += std::string(" ") + hwy::TargetName(target);
  }
  throw UsageError("this machine does not run the vector target `" + name + "`; it runs" + names);
}

}  // namespace problp::batch
#endif
