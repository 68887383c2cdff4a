#pragma once

#include <boost/hana/basic_tuple.hpp>
#include <boost/hana/unpack.hpp>
#include <cstddef>
#include <cstdint>
#include <span>

#include "dsl/language/family.h"
#include "dsl/language/staged.h"

namespace problp::dsl {
namespace detail {

// The position of a variable on a cycle, or kCount if there is none. A depth-first search.
template <std::size_t kCount>
constexpr std::size_t find_cycle(const std::span<const std::size_t> (&parents)[kCount]) {
  enum class Mark : std::uint8_t { unseen, on_path, done };
  Mark marks[kCount] = {};
  std::size_t parents_seen[kCount] = {};
  std::size_t path[kCount] = {};
  for (std::size_t start = 0; start < kCount; ++start) {
    std::size_t depth = 0;
    if (marks[start] == Mark::unseen) path[depth++] = start;
    while (depth > 0) {
      const std::size_t child = path[depth - 1];
      if (parents_seen[child] == parents[child].size()) {
        marks[child] = Mark::done;
        --depth;
        continue;
      }
      marks[child] = Mark::on_path;
      const std::size_t parent = parents[child][parents_seen[child]++];
      if (marks[parent] == Mark::on_path) return parent;
      if (marks[parent] == Mark::unseen) path[depth++] = parent;
    }
  }
  return kCount;
}

// Each check is a template of the variable at fault, so that the compiler's message names it.
template <typename Variable, bool kHasTable, bool kHasOnlyOne, bool kIsSame>
constexpr bool check_variable() {
  static_assert(kHasTable, "a variable has no table: add its P(...) to the network");
  static_assert(!kHasTable || kHasOnlyOne, "a variable has two tables: keep one");
  static_assert(!kHasOnlyOne || kIsSame, "two variables have the same name: rename one");
  return kHasOnlyOne && kIsSame;
}

template <typename Variable, bool kIsOnCycle>
constexpr bool check_acyclic() {
  static_assert(!kIsOnCycle, "the network has a cycle through this variable: remove an arc");
  return true;
}

// The arcs of a network, which its types alone decide.
template <typename... Heads>
class Structure {
  struct Names : TypeIndex<typename Heads::Child::Key...> {};
  struct Children : TypeIndex<typename Heads::Child...> {};

  template <typename Variable>
  static constexpr bool kIsDefined =
      check_variable<Variable, IsListed<typename Variable::Key, Names>,
                     IsListedOnce<typename Variable::Key, Names>, IsListed<Variable, Children>>();

  template <typename Head>
  struct Arcs;

  template <typename Child, typename... Parents>
  struct Arcs<Head<Child, Parents...>> {
    static constexpr std::size_t kFaults = total({!kIsDefined<Child>, !kIsDefined<Parents>...});
    static constexpr Array<std::size_t, sizeof...(Parents)> kFrom{
        {kPositionIn<Parents, Children>...}};
  };

 public:
  static constexpr void check() {
    if constexpr (total({Arcs<Heads>::kFaults...}) == 0) {
      constexpr std::span<const std::size_t> kParents[] = {Arcs<Heads>::kFrom.view()...};
      constexpr std::size_t kOnCycle = find_cycle(kParents);
      static_assert(
          total({check_acyclic<typename Heads::Child,
                               kPositionIn<typename Heads::Child, Children> == kOnCycle>()...}));
    }
  }
};

template <typename... Definitions>
class CheckedNetwork {
 public:
  constexpr explicit CheckedNetwork(const Definitions&... definitions)
      : definitions_(definitions...) {}

  [[nodiscard]] Network build() const { return stage_network(families().view()); }
  // NOLINTNEXTLINE(google-explicit-constructor): a network is a model
  operator Model() const { return stage_model(families().view()); }

 private:
  [[nodiscard]] constexpr auto families() const {
    return hana::unpack(definitions_, [](const Definitions&... each) {
      return Array<StagedFamily, sizeof...(each)>{{each.staged()...}};
    });
  }

  hana::basic_tuple<Definitions...> definitions_;
};

}  // namespace detail

// One definition for each variable, in any order; that order becomes the model's. It is consteval,
// so a wrong model does not compile wherever it is written.
template <typename... Definitions>
consteval auto network(const Definitions&... definitions) {
  static_assert(sizeof...(Definitions) > 0, "empty network: add a P(...) for each variable");
  detail::Structure<typename Definitions::Head...>::check();
  return detail::CheckedNetwork<Definitions...>(definitions...);
}

}  // namespace problp::dsl

// The program that problp_model() builds calls this. Its name tells whoever meets it in a linker's
// error what their file lacks, and its C linkage lets the macro stand in any namespace.
using ProblpModelWriter = void(const problp::Model& model, const char* path);
extern "C" void problp_file_needs_one_PROBLP_MODEL(ProblpModelWriter* write, const char* path);

// Names the network that this file offers to problp_model(): one of the DSL's, or any expression
// that gives a problp::Network.
#define PROBLP_MODEL(...)                                                             \
  extern "C" void problp_file_needs_one_PROBLP_MODEL(ProblpModelWriter* problp_write, \
                                                     const char* problp_path) {       \
    problp_write(__VA_ARGS__, problp_path);                                           \
  }                                                                                   \
  static_assert(true)
