#pragma once

#include <cstddef>
#include <initializer_list>
#include <type_traits>
#include <utility>

namespace problp::dsl::detail {

template <typename Key>
struct Listed {};

template <typename Key, std::size_t kPosition>
struct ListedAt : Listed<Key> {};

template <typename Positions, typename... Keys>
struct Listing;

template <std::size_t... kPositions, typename... Keys>
struct Listing<std::index_sequence<kPositions...>, Keys...> : ListedAt<Keys, kPositions>... {};

// Finds a type among many with one overload resolution. Hana's searches instantiate a template for
// each pair of types, which a network of hundreds of variables cannot afford.
template <typename... Keys>
using TypeIndex = Listing<std::index_sequence_for<Keys...>, Keys...>;

template <typename Key, std::size_t kPosition>
std::integral_constant<std::size_t, kPosition> position_in(const ListedAt<Key, kPosition>*);

template <typename Key, typename Index>
concept IsListed = std::is_base_of_v<Listed<Key>, Index>;

template <typename Key, typename Index>
concept IsListedOnce = requires(const Index* index) { position_in<Key>(index); };

// 0 unless the key is listed once, so that the caller's static_assert is the only error.
template <typename Key, typename Index>
inline constexpr std::size_t kPositionIn = 0;

template <typename Key, typename Index>
  requires IsListedOnce<Key, Index>
inline constexpr std::size_t kPositionIn<Key, Index> =
    decltype(position_in<Key>(std::declval<const Index*>()))::value;

// In place of a fold expression, in which clang allows only 256 operands.
constexpr std::size_t total(std::initializer_list<std::size_t> counts) {
  std::size_t sum = 0;
  for (const std::size_t count : counts) sum += count;
  return sum;
}

template <typename... Keys>
constexpr bool are_distinct() {
  return total({IsListedOnce<Keys, TypeIndex<Keys...>>...}) == sizeof...(Keys);
}

}  // namespace problp::dsl::detail
