#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/core/tour.hpp"

// Little-endian fields, for checkpoints and for messages between ranks.
namespace subtour::detail {

template <int Bytes>
void store_little(char* out, std::uint64_t value) {
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(out, &value, Bytes);
  } else {
    for (int byte = 0; byte < Bytes; ++byte) out[byte] = static_cast<char>(value >> (8 * byte));
  }
}

template <int Bytes>
std::uint64_t load_little(const char* in) {
  std::uint64_t value = 0;
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(&value, in, Bytes);
  } else {
    for (int byte = 0; byte < Bytes; ++byte)
      value |= std::uint64_t{static_cast<unsigned char>(in[byte])} << (8 * byte);
  }
  return value;
}

[[gnu::noinline]] inline void put_bits(std::string& bytes, std::uint64_t value) {
  std::array<char, 8> field{};
  store_little<8>(field.data(), value);
  bytes.append(field.data(), field.size());
}

template <std::integral Integer>
void put_number(std::string& bytes, Integer value) {
  put_bits(bytes, static_cast<std::uint64_t>(value));
}

inline void put_text(std::string& bytes, std::string_view text) {
  put_number(bytes, text.size());
  bytes += text;
}

inline void put_real(std::string& bytes, double value) {
  put_number(bytes, std::bit_cast<std::uint64_t>(value));
}

[[gnu::noinline]] inline void put_reals(std::string& bytes, const std::vector<double>& values) {
  put_number(bytes, values.size());
  for (const double value : values) put_real(bytes, value);
}

/// Four bytes for each city.
template <class View>
void put_tour(std::string& bytes, const View& tour) {
  const std::size_t first = bytes.size();
  bytes.resize(first + std::size_t{4} * tour.size());
  char* out = &bytes[first];
  for (int position = 0; position < tour.size(); ++position, out += 4)
    store_little<4>(out, tour[position]);
}

/// Reads what was put, and trusts none of it.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::size_t size() const { return rest_.size(); }
  bool at_end() const { return rest_.empty(); }

  std::string_view take(std::uint64_t count) {
    if (count > rest_.size()) refuse("it ends too soon");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  [[gnu::noinline]] std::uint64_t bits() { return load_little<8>(take(8).data()); }

  [[gnu::noinline]] std::int64_t number(std::int64_t most = std::int64_t{1} << 62) {
    const std::uint64_t value = bits();
    if (std::cmp_greater(value, most))
      refuse("it has the number ", value, " where at most ", most, " makes sense");
    return static_cast<std::int64_t>(value);
  }

  int small_number(int most = 1 << 30) { return static_cast<int>(number(most)); }
  double real() { return std::bit_cast<double>(bits()); }
  std::string_view text() { return take(bits()); }

  [[gnu::noinline]] void reals(std::vector<double>& values) {
    ByteReader all(take(std::uint64_t{8} * small_number()));
    std::vector<double>(all.size() / 8).swap(values);
    for (double& value : values) value = all.real();
  }

  std::vector<City> tour(int n) {
    const char* in = take(std::uint64_t{4} * n).data();
    std::vector<City> cities(n);
    for (int position = 0; position < n; ++position, in += 4)
      cities[position] = static_cast<City>(load_little<4>(in));
    name_the_fault(cities, "a tour");
    return cities;
  }

 private:
  std::string_view rest_;
};

}  // namespace subtour::detail
