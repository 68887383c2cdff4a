#include "analysis/search/tight_search.h"

#include <algorithm>
#include <array>
#include <map>
#include <memory>

#include "analysis/search/allocation.h"
#include "analysis/search/descent.h"
#include "dsl/compile/compile.h"

namespace problp {
namespace {

constexpr std::array<std::size_t, 9> kMergeRows = {1, 9, 16, 32, 64, 128, 256, 1024, 4096};
// Larger tables are not tried once they cost this much more than the best.
constexpr double kHopeless = 1.25;

// The workbench for each shape, made once; shapes that give one circuit share it.
class Shapes {
 public:
  Shapes(const Circuit& specialised, Tolerance tolerance, const Objective& objective, int jobs)
      : specialised_(specialised), tolerance_(tolerance), objective_(objective), jobs_(jobs) {}

  Workbench& bench(Shape shape) {
    Workbench*& known = by_shape_[{shape.merge_rows, shape.row_scale}];
    if (known != nullptr) return *known;
    Circuit circuit = reshape(specialised_, shape);
    for (const auto& bench : benches_) {
      if (bench->circuit() == circuit) return *(known = bench.get());
    }
    benches_.push_back(
        std::make_unique<Workbench>(std::move(circuit), tolerance_, objective_, jobs_));
    return *(known = benches_.back().get());
  }

  [[nodiscard]] std::vector<RowScale> row_scales() const {
    if (!specialised_.signature().compares_states()) return {RowScale::none};
    return {RowScale::first_state, RowScale::largest, RowScale::none};
  }

  // Whether the largest tables hold the whole design, which can win where middling ones lose.
  [[nodiscard]] bool fits_one_table() const {
    double rows = 1;
    for (const Input& input : specialised_.signature().inputs) rows *= input.code_count();
    return rows <= static_cast<double>(kMergeRows.back());
  }

 private:
  const Circuit& specialised_;
  Tolerance tolerance_;
  const Objective& objective_;
  int jobs_;
  std::vector<std::unique_ptr<Workbench>> benches_;
  std::map<std::pair<std::size_t, RowScale>, Workbench*> by_shape_;
};

// The search in one number system.
class Contender {
 public:
  Contender(Shapes& shapes, System system, Allowance allowance)
      : shapes_(&shapes), system_(system), allowance_(allowance) {}

  [[nodiscard]] double cost() const { return best_.cost(); }

  void try_first_shapes() {
    for (const RowScale scale : shapes_->row_scales()) {
      if (tried_.empty() || can_try_more() || !best_.proposal) try_shape({1, scale});
    }
    if (shapes_->fits_one_table()) try_shape({kMergeRows.back(), RowScale::none});
  }

  void try_larger_tables() {
    const RowScale scale = best_scale_;
    double least = kInfinity;
    for (const std::size_t rows : kMergeRows) {
      if (!can_try_more()) return;
      const double cost = try_shape({rows, scale});
      least = std::min(least, cost);
      if (cost > kHopeless * least) return;
    }
  }

  // A glance can rank two close shapes wrongly.
  void look_closer() {
    constexpr double kClose = 1.04;
    constexpr std::size_t kMostShapes = 2;
    if (look_ == Look::full) return;
    std::ranges::stable_sort(tried_, {}, &Tried::second);
    Budget budget(allowance_.shapes);
    for (const auto& [bench, glanced] :
         std::span(tried_).first(std::min(tried_.size(), kMostShapes))) {
      if (glanced > kClose * tried_.front().second || !can_try_more(budget, *bench)) return;
      keep_if_best(allocate(*bench, system_, Look::full, budget), *bench);
    }
  }

  void descend_by_analysis() {
    Budget analytic(allowance_.descent);
    if (!best_.proposal || !analytic.covers(bench_->work(Proof::analytic))) return;
    best_.proposal->datapath = *bench_->build(best_.proposal->plan);
    best_.proposal = descend(*bench_, std::move(*best_.proposal), Proof::analytic, analytic);
  }

  void try_exhaustion() {
    if (!best_.proposal || !allowance_.can_exhaust(bench_->trials())) return;
    // The true worst case is below any analysis, and what it spares is bits.
    Budget exhaustive(std::max(allowance_.exhaustion, 3 * bench_->work(Proof::exhaustive)));
    Allocation allocation = best_.allocation;
    find_level(*bench_, allocation, Proof::exhaustive, exhaustive, best_);
    auto measured = bench_->evaluate(best_.proposal->plan, Proof::exhaustive, exhaustive);
    if (measured && bench_->meets(*measured)) {
      best_.proposal = descend_by_exhaustion(*bench_, std::move(*measured), exhaustive);
    }
  }

  Finding finish() && {
    if (!best_.proposal) return too_wide(system_, least_bound_);
    return {system_, bench_->build(best_.proposal->plan), best_.proposal->proof};
  }

 private:
  static bool can_try_more(const Budget& budget, Workbench& bench) {
    constexpr double kEvaluationsPerShape = 12;
    return budget.covers(kEvaluationsPerShape * bench.work(Proof::analytic));
  }
  [[nodiscard]] bool can_try_more() const { return can_try_more(budget_, *tried_.front().first); }

  void keep_if_best(Incumbent found, Workbench& bench) {
    least_bound_ = std::min(least_bound_, found.least_bound);
    if (found.cost() >= cost()) return;
    best_ = std::move(found);
    bench_ = &bench;
  }

  double try_shape(Shape shape) {
    Workbench& bench = shapes_->bench(shape);
    const auto known = std::ranges::find(tried_, &bench, &Tried::first);
    if (known != tried_.end()) return known->second;
    // A small circuit can afford a full look at every shape.
    constexpr double kEvaluationsForAll = 1500;
    if (tried_.empty() && budget_.covers(kEvaluationsForAll * bench.work(Proof::analytic)))
      look_ = Look::full;
    Incumbent found = allocate(bench, system_, look_, budget_);
    tried_.emplace_back(&bench, found.cost());
    if (shape.merge_rows == 1 && found.cost() < least_unmerged_cost_) {
      least_unmerged_cost_ = found.cost();
      best_scale_ = shape.row_scale;
    }
    keep_if_best(std::move(found), bench);
    return tried_.back().second;
  }

  using Tried = std::pair<Workbench*, double>;

  Shapes* shapes_;
  System system_;
  Allowance allowance_;
  Budget budget_{allowance_.shapes};
  Look look_ = Look::glance;
  std::vector<Tried> tried_;
  Incumbent best_;
  Workbench* bench_ = nullptr;
  RowScale best_scale_ = RowScale::none;
  double least_unmerged_cost_ = kInfinity;
  double least_bound_ = kInfinity;
};

}  // namespace

std::vector<Finding> tight_search(const Circuit& specialised, std::span<const System> systems,
                                  Tolerance tolerance, const Objective& objective, Effort effort,
                                  const Crew& crew) {
  Shapes shapes(specialised, tolerance, objective, crew.jobs);
  std::vector<Contender> contenders;
  contenders.reserve(systems.size());
  for (const System system : systems)
    contenders.emplace_back(shapes, system, Allowance::of(effort));
  // A step is for the systems that cost at most this many times the best, since it gains no more.
  constexpr std::array kSteps = {
      std::pair(&Contender::try_first_shapes, kInfinity),
      std::pair(&Contender::try_larger_tables, 2.5), std::pair(&Contender::look_closer, 1.6),
      std::pair(&Contender::descend_by_analysis, 1.2), std::pair(&Contender::try_exhaustion, 1.6)};
  double done = 0;
  for (const auto& [step, most_ratio] : kSteps) {
    const double least = std::ranges::min_element(contenders, {}, &Contender::cost)->cost();
    for (Contender& contender : contenders) {
      crew.report("searching", done++ / static_cast<double>(kSteps.size() * contenders.size()));
      if (contender.cost() <= most_ratio * least) (contender.*step)();
    }
  }
  std::vector<Finding> findings;
  findings.reserve(contenders.size());
  for (Contender& contender : contenders) findings.push_back(std::move(contender).finish());
  return findings;
}

}  // namespace problp
