#pragma once

#include <boost/hana/for_each.hpp>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string_view>
#include <type_traits>

#include "dsl/language/checks.h"
#include "dsl/language/clause.h"
#include "dsl/network/limits.h"

// P(child | parents...) = a table, cases or a gate.
namespace problp::dsl {
namespace detail {

// What stands between a table's outer braces: a row, a state's name, or an entry of the only row.
struct TableItem {
  // NOLINTBEGIN(google-explicit-constructor)
  constexpr TableItem(double value) : is_entry(true), entry(value) {}
  constexpr TableItem(std::initializer_list<double> entries)
      : row(entries.begin(), entries.size()) {}
  constexpr TableItem(const StateName auto& name) : is_state(true), state(name) {}
  // NOLINTEND(google-explicit-constructor)

  bool is_entry = false;
  bool is_state = false;
  double entry = 0;
  std::string_view state;
  std::span<const double> row;
};

template <typename ItsHead, FamilyForm kForm, std::size_t kRows, std::size_t kTerms = 0>
struct Definition {
  using Head = ItsHead;
  using Child = typename Head::Child;

  [[nodiscard]] constexpr StagedFamily staged() const {
    return {kForm,       Child::kStaged,    Head::kParents.view(),
            rows.view(), conditions.view(), weakest_first.view()};
  }

  Array<double, kRows * Child::kWidth> rows;
  Array<Term, kTerms> conditions;
  Array<std::size_t, kForm == FamilyForm::gate ? Child::kWidth : 0> weakest_first;
};

// The left side of a definition. Assigning to it makes the definition.
template <typename ItsChild, typename... Parents>
class Head {
  static_assert(are_distinct<typename Parents::Key...>(), "repeated parent: name each once");

 public:
  using Child = ItsChild;
  static constexpr Array<StagedVariable, sizeof...(Parents)> kParents{{Parents::kStaged...}};

  constexpr auto operator=(std::initializer_list<TableItem> items) const {
    Definition<Head, FamilyForm::table, row_count<Head>()> table;
    if (sizeof...(Parents) == 0 && items.size() > 0 && items.begin()->is_entry) {
      write_only_row(items, table.rows.items);
    } else {
      const bool fits = items.size() == row_count<Head>();
      require(fits, "wrong shape: a table needs one row for each choice of the parents' states");
      write_rows(items, table.rows.items);
    }
    return table;
  }

  constexpr auto operator=(const StateName auto& state) const { return *this = {TableItem(state)}; }

  template <typename... Clauses>
  constexpr auto operator=(const ClauseList<ListKind::cases, Clauses...>& list) const {
    static_assert(row_count<Head>() > 0);
    auto table = define<FamilyForm::cases>(list);
    std::size_t states[] = {(static_cast<void>(Parents{}), kOpenState)..., kOpenState};
    const bool covered = covers(table.conditions.view(), kParents.view(), states);
    require(covered, "no case covers some row: add a when() for it, or an otherwise");
    return table;
  }

  template <ListKind kKind, typename... Clauses>
  constexpr auto operator=(const ClauseList<kKind, Clauses...>& list) const {
    static_assert(kKind != ListKind::noisy_or || Child::kWidth == 2,
                  "noisy_or needs a child with two states: use noisy_max for more");
    return define<FamilyForm::gate>(list);
  }

 private:
  // A template, so that a gate with many parents does not meet the limit.
  template <typename Self>
  static constexpr std::size_t row_count() {
    constexpr double kRows = (1.0 * ... * Parents::kWidth);
    constexpr bool kFits = kRows * Self::Child::kWidth <= kMostEntriesPerTable;
    static_assert(kFits, "the table is too large: use fewer parents, or a noisy gate");
    return kFits ? static_cast<std::size_t>(kRows) : 1;
  }

  static constexpr void write_only_row(std::initializer_list<TableItem> items, double* out) {
    double row[Child::kWidth + 1] = {};
    std::size_t size = 0;
    for (const TableItem& item : items) {
      require(item.is_entry, "wrong shape: a variable with no parents has one row");
      if (size <= Child::kWidth) row[size++] = item.entry;
    }
    write_row(Child::kStaged, std::span<const double>(row, size), out);
  }

  static constexpr void write_rows(std::initializer_list<TableItem> items, double* out) {
    for (const TableItem& item : items) {
      require(!item.is_entry, "wrong shape: each row needs its own braces");
      if (item.is_state) {
        write_certainty(Child::kStaged, item.state, out);
      } else {
        write_row(Child::kStaged, item.row, out);
      }
      out += Child::kWidth;
    }
  }

  template <FamilyForm kForm, ListKind kKind, typename... Clauses>
  static constexpr auto define(const ClauseList<kKind, Clauses...>& list) {
    Definition<Head, kForm, total({Clauses::kRows...}), total({Clauses::kTerms...})> definition;
    std::size_t* ranking = definition.weakest_first.items;
    if constexpr (kForm == FamilyForm::gate) {
      for (std::size_t state = 0; state < Child::kWidth; ++state) ranking[state] = state;
    }
    hana::for_each(list.clauses, [&]<typename Clause>(const Clause& clause) {
      if constexpr (Clause::kRows == 0) rank<Clause::kWord>(clause.value, ranking);
    });

    double* row = definition.rows.items;
    Term* term = definition.conditions.items;
    hana::for_each(list.clauses, [&]<typename Clause>(const Clause& clause) {
      if constexpr (Clause::kRows != 0) {
        term = clause.condition.template write<TypeIndex<Parents...>>(term);
        write_clause_row<kKind>(clause.value, ranking, row);
        row += Child::kWidth;
      }
    });
    return definition;
  }

  template <Word kWord, typename Value>
  static constexpr void rank(const Value& value, std::size_t* ranking) {
    if constexpr (kWord == Word::effect && std::is_same_v<Value, std::string_view>) {
      ranking[1] = state_named(Child::kStaged, value);
      ranking[0] = 1 - ranking[1];
    } else if constexpr (std::is_same_v<Value, Array<std::string_view, Child::kWidth>>) {
      write_ranking(Child::kStaged, value.view(), ranking);
    } else {
      static_assert(sizeof(Value) == 0,
                    "wrong ranking: effect names one state, and weakest_first lists them all");
    }
  }

  template <ListKind kKind, typename Value>
  static constexpr void write_clause_row(const Value& value, const std::size_t* ranking,
                                         double* out) {
    if constexpr (kKind == ListKind::noisy_or) {
      static_assert(std::is_same_v<Value, double>,
                    "wrong shape: a cause or leak of a noisy_or takes one probability");
      write_strength(value, ranking, out);
    } else if constexpr (std::is_same_v<Value, double>) {
      write_row(Child::kStaged, std::span<const double>(&value, 1), out);
    } else if constexpr (std::is_same_v<Value, std::string_view>) {
      write_certainty(Child::kStaged, value, out);
    } else {
      write_row(Child::kStaged, value.view(), out);
    }
  }
};

template <typename Child, typename FirstParent>
struct Given {};

template <AnyVariable Child, AnyVariable FirstParent>
constexpr Given<Child, FirstParent> operator|(Child /*child*/, FirstParent /*parent*/) {
  return {};
}

}  // namespace detail

template <detail::AnyVariable Child>
constexpr detail::Head<Child> P(Child /*child*/) {
  return {};
}

// The comma binds more loosely than the bar, so P(a | b, c) has the arguments a | b and c.
template <typename Child, typename FirstParent, detail::AnyVariable... Parents>
constexpr detail::Head<Child, FirstParent, Parents...> P(
    detail::Given<Child, FirstParent> /*first*/, Parents... /*others*/) {
  return {};
}

}  // namespace problp::dsl
