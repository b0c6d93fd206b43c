#pragma once

#include <algorithm>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "subtour/detail/core/bytes.hpp"
#include "subtour/detail/host/type_name.hpp"
#include "subtour/detail/run/any_member.hpp"

// The data that tours carry, as bytes for checkpoints and for other processes.
namespace subtour::detail {

template <class Data>
concept SavesItself = requires(const Data& data, Data& target, std::string_view bytes) {
  { data.save() } -> std::convertible_to<std::string_view>;
  target.load(bytes);
};

/// An address would mean nothing to the process that reads it.
template <class Data>
concept IsItsBytes = std::is_trivially_copyable_v<Data> && !std::is_pointer_v<Data> &&
                     !std::ranges::borrowed_range<Data> && !requires(Data data) { data.get(); };

template <class Data>
concept IsList =
    std::ranges::sized_range<Data> && requires(Data data, std::ranges::range_value_t<Data> item) {
      data.clear();
      data.push_back(item);
    };

template <class Data>
concept IsTuple = requires { std::tuple_size<Data>::value; };

template <class Data>
constexpr bool can_be_saved() {
  if constexpr (SavesItself<Data>) {
    return true;
  } else if constexpr (IsList<Data> || (IsTuple<Data> && std::ranges::range<Data>)) {
    return can_be_saved<std::ranges::range_value_t<Data>>();
  } else if constexpr (IsTuple<Data>) {
    return []<std::size_t... Index>(std::index_sequence<Index...>) {
      return (can_be_saved<std::tuple_element_t<Index, Data>>() && ...);
    }(std::make_index_sequence<std::tuple_size_v<Data>>{});
  } else {
    return IsItsBytes<Data>;
  }
}

template <class Data>
void put_data(std::string& bytes, const Data& data) {
  if constexpr (SavesItself<Data>) {
    put_text(bytes, data.save());
  } else if constexpr (IsItsBytes<Data>) {
    bytes.append(static_cast<const char*>(address_of(data)), sizeof data);
  } else if constexpr (IsList<Data>) {
    put_number(bytes, data.size());
    for (const std::ranges::range_value_t<Data>& item : data) put_data(bytes, item);
  } else {
    std::apply([&](const auto&... parts) { (put_data(bytes, parts), ...); }, data);
  }
}

template <class Data>
void read_data(ByteReader& reader, Data& data) {
  if constexpr (SavesItself<Data>) {
    data.load(reader.text());
  } else if constexpr (IsItsBytes<Data>) {
    std::memcpy(static_cast<void*>(std::addressof(data)), reader.take(sizeof data).data(),
                sizeof data);
  } else if constexpr (IsList<Data>) {
    data.clear();
    for (std::int64_t left = reader.number(); left > 0; --left) {
      std::ranges::range_value_t<Data> item{};
      read_data(reader, item);
      data.push_back(std::move(item));
    }
  } else {
    std::apply([&](auto&... parts) { (read_data(reader, parts), ...); }, data);
  }
}

/// As the compiler spells it.
template <class T>
std::string spelling_of() {
  // The text round the name is the same for every type.
  const std::string_view known = type_name<double>();
  const std::size_t before = known.find("double");
  const std::string_view whole = type_name<T>();
  return std::string(whole.substr(before, whole.size() - known.size() + std::strlen("double")));
}

template <class T, class Data = DataOf<T>>
[[gnu::cold]] void describe_data(Extras& extras) {
  extras.data_type = spelling_of<Data>();
  extras.is_unknown = HasUnknownMembers<T>;
  if constexpr (!HasUnknownMembers<T> && can_be_saved<Data>()) {
    extras.save = [](const Shared& data) {
      std::string bytes;
      put_data(bytes, shared_as<Data>(data));
      return bytes;
    };
    extras.load = [](std::string_view bytes) {
      ByteReader reader(bytes);
      Data data{};
      read_data(reader, data);
      if (!reader.at_end())
        refuse("its tours carry data of another type than ", spelling_of<Data>());
      return share(new Data(std::move(data)));
    };
  }
}

}  // namespace subtour::detail
