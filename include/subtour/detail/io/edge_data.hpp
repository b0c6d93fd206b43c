#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "subtour/detail/io/tsplib_syntax.hpp"
#include "subtour/problem/instance.hpp"

// TSPLIB's EDGE_DATA_SECTION, which lists the only edges that a tour may use.
namespace subtour::detail {

/// `first` is the number of the first city.
inline std::vector<Edge> read_edge_data(const TsplibFile& file, int first, int n,
                                        const Source& source) {
  const Field& format = file.require("EDGE_DATA_FORMAT");
  const bool is_adjacency = format.first_word() == "ADJ_LIST";
  if (!is_adjacency && format.first_word() != "EDGE_LIST")
    source.refuse_at(format.line, "EDGE_DATA_FORMAT ", cited(format.first_word()),
                     " is neither EDGE_LIST nor ADJ_LIST");
  Words words(file.require("EDGE_DATA_SECTION"), true);
  const auto next = [&]() -> std::optional<City> {
    const std::string_view word = words.next();
    if (word.empty()) source.refuse_at(words.line(), "EDGE_DATA_SECTION does not end with -1");
    return word == "-1" ? std::nullopt
                        : std::optional(city_at(word, first, n, source, words.line()));
  };
  std::vector<Edge> edges;
  while (const std::optional<City> from = next()) {
    std::optional<City> to = next();
    if (!to && !is_adjacency) source.refuse_at(words.line(), "an edge has only one city");
    for (; to; to = is_adjacency ? next() : std::nullopt) edges.push_back({*from, *to});
  }
  if (!words.next().empty())
    source.refuse_at(words.line(), "EDGE_DATA_SECTION goes on after its -1");
  return edges;
}

/// Forbids all other edges. `length(from, to)` is that of a listed one.
template <class Length>
void keep_only(std::vector<Edge> edges, const Length& length, InstanceData& data) {
  const bool is_directed = data.reading.asymmetric;
  for (std::size_t index = 0, count = edges.size(); index < count && !is_directed; ++index)
    edges.push_back({edges[index].b, edges[index].a});
  std::sort(edges.begin(), edges.end(),
            [](Edge x, Edge y) { return x.a != y.a ? x.a < y.a : x.b < y.b; });
  Weights kept;
  kept.arcs.resize(data.cities);
  std::int64_t forbidden = std::int64_t{data.cities} * (data.cities - 1);
  for (const auto [from, to] : edges) {
    std::vector<Arc>& arcs = kept.arcs[from];
    if (from == to || (!arcs.empty() && arcs.back().to == to)) continue;
    arcs.push_back({to, length(from, to)});
    forbidden -= static_cast<int>(!is_forbidden(arcs.back().length));
  }
  data.weights = std::move(kept);
  data.reading.input = Input::edges;
  data.reading.metric.reset();
  data.reading.forbidden_edges = is_directed ? forbidden : forbidden / 2;
}

}  // namespace subtour::detail
