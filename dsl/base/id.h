#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

namespace problp {

// Identifiers are enums without enumerators: distinct types that cost nothing.
template <typename Id>
  requires std::is_enum_v<Id>
constexpr std::size_t index(Id id) {
  return static_cast<std::size_t>(id);
}

template <typename Id>
  requires std::is_enum_v<Id>
constexpr Id id_at(std::size_t position) {
  return static_cast<Id>(position);
}

enum class VariableId : std::uint32_t {};
enum class State : std::uint32_t {};

// A vector that only its own kind of identifier can index.
template <typename Id, typename T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;

  typename Base::reference operator[](Id id) { return Base::operator[](index(id)); }
  typename Base::const_reference operator[](Id id) const { return Base::operator[](index(id)); }

  Id append(T value) {
    Base::push_back(std::move(value));
    return id_at<Id>(Base::size() - 1);
  }
};

// The identifiers 0 to count - 1, for range-for loops.
template <typename Id>
class Ids {
 public:
  struct Iterator {
    std::size_t position;
    Id operator*() const { return id_at<Id>(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };

  explicit Ids(std::size_t count) : count_(count) {}
  [[nodiscard]] Iterator begin() const { return {0}; }
  [[nodiscard]] Iterator end() const { return {count_}; }

 private:
  std::size_t count_;
};

template <typename Id, typename T>
Ids<Id> ids(const IdVector<Id, T>& values) {
  return Ids<Id>(values.size());
}

}  // namespace problp
