#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "subtour/core/random.hpp"
#include "subtour/detail/operator/names.hpp"

namespace subtour::detail {

/// A hash of operators and their parameters, by which a journal knows them. An operator lists its
/// own in a member `list_parameters`. Journals hold the hash, so a parameter that a later release
/// adds must be listed only where it differs from its default.
class Parameters {
 public:
  /// Numbers, enumerations, words, optional ones of those, and operators.
  template <class... Values>
  void add(const Values&... values) {
    (add_one(values), ...);
  }

  std::uint64_t hash() const { return hash_; }

 private:
  template <class Value>
  void add_one(const Value& value) {
    if constexpr (std::is_arithmetic_v<Value> || std::is_enum_v<Value>) {
      hash_ = hash_in(hash_, std::bit_cast<std::uint64_t>(static_cast<double>(value)));
    } else if constexpr (std::is_same_v<Value, std::string_view>) {
      for (const char letter : value) add_one(static_cast<unsigned char>(letter));
    } else if constexpr (requires { value.value_or(*value); }) {
      value ? add(true, *value) : add(false);
    } else if constexpr (requires {
                           typename Value::period;
                           value.count();
                         }) {
      add_one(value.count());
    } else {
      add_one(name_of(value));
      if constexpr (requires { value.list_parameters(*this); }) value.list_parameters(*this);
    }
  }

  std::uint64_t hash_ = 0;
};

}  // namespace subtour::detail
