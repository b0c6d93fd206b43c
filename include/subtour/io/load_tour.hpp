#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/io/tour_reader.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour {

namespace detail {

/// Other programs write a closed route from any of its cities.
inline void turn_to_start(std::vector<City>& route, const Instance& instance) {
  const std::optional<City> start = instance.constraints().start;
  const std::vector<int>& groups = data_of(instance).stops.groups;
  const auto is_start = [&](City city) {
    return start || groups.empty() ? city == start.value_or(0) : groups[city] == groups[0];
  };
  std::rotate(route.begin(), std::ranges::find_if(route, is_start), route.end());
}

}  // namespace detail

/// Reads a tour of `cities` cities from a file's bytes: a TSPLIB tour, the CSV that `save_tour`
/// writes, bare numbers, or the output of Concorde, linkern or GA-EAX. Of several tours it takes
/// the first. `warnings`, if given, is set to what a user should hear of.
inline std::vector<City> parse_tour(std::string bytes, int cities, const std::string& name = "tour",
                                    std::vector<std::string>* warnings = nullptr) {
  detail::Source source{name};
  std::vector<City> tour = detail::read_tour(std::move(bytes), cities, false, source);
  if (warnings != nullptr) *warnings = std::move(source.warnings);
  return tour;
}

/// The same from a file.
inline std::vector<City> load_tour(const std::filesystem::path& path, int cities,
                                   std::vector<std::string>* warnings = nullptr) {
  return parse_tour(detail::read_input(path), cities, path.string(), warnings);
}

/// A tour of an instance. Its numbers count the rows of that file, so this also warns if the file
/// has ids in another order. Under groups or prizes it may leave cities out. A closed route under
/// rules is turned to begin at its first city.
inline std::vector<City> parse_tour(std::string bytes, const Instance& instance,
                                    const std::string& name = "tour",
                                    std::vector<std::string>* warnings = nullptr) {
  const bool is_own = detail::is_own_tour(bytes);
  detail::Source source{name};
  std::vector<City> tour = detail::read_tour(std::move(bytes), instance.size(),
                                             data_of(instance).stops.chooses(), source);
  if (instance.has_rules() && !instance.constraints().open) detail::turn_to_start(tour, instance);
  if (!is_own) detail::warn_of_ids(data_of(instance), source);
  if (warnings != nullptr) *warnings = std::move(source.warnings);
  return tour;
}

/// The same from a file.
inline std::vector<City> load_tour(const std::filesystem::path& path, const Instance& instance,
                                   std::vector<std::string>* warnings = nullptr) {
  return parse_tour(detail::read_input(path), instance, path.string(), warnings);
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
