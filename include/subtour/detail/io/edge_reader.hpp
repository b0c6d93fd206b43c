#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "subtour/detail/io/column_layout.hpp"
#include "subtour/detail/io/disagreements.hpp"
#include "subtour/detail/io/spelling.hpp"
#include "subtour/detail/io/unused_columns.hpp"

namespace subtour::detail {

/// Reads one edge from each row of a table. An edge that no row lists is forbidden.
class EdgeReader {
 public:
  EdgeReader(const TableJob& job, const ColumnLayout& layout)
      : job_(job),
        table_(job.table),
        layout_(layout),
        cells_(job.options, find_decimal(job, layout, false), job.source) {}

  InstanceData read() {
    check_matrix_request(0, job_.options, job_.source);
    data_.reading = {Input::edges, "a list of edges", columns_for_reading(table_, layout_)};
    if (!has_distances()) data_.reading.form += ", each of length 1";
    refuse_total_row();
    read_ends();
    merge_spellings();
    number_cities_by_their_ids();
    read_distances();
    pair_directions();
    data_.reading.asymmetric = is_directed();
    store();
    cells_.finish(data_, false);
    warn_of_unused_columns(job_, layout_);
    return std::move(data_);
  }

 private:
  struct Listed {
    City from, to;
    int row;
    /// The column that has its length.
    Role role = Role::distance;
    double length = 0;

    auto key() const { return std::tuple(std::min(from, to), std::max(from, to), from, row); }
    bool joins_same_cities(const Listed& other) const {
      return std::minmax(from, to) == std::minmax(other.from, other.to);
    }
  };

  bool has_distances() const { return layout_.columns.has(Role::distance); }

  std::string_view cell(int row, Role role) const {
    if (role == Role::distance && !has_distances()) return "1";
    return table_.cell(row, layout_.columns[role]);
  }
  std::string name(City city) const { return data_.in_message(city); }

  /// 7, 7.0 and 7e0 are one city, as NumPy may write any of them.
  static std::string normal_name(std::string_view word) {
    const bool may_be_real = word.find_first_of(".+") != std::string_view::npos &&
                             word.find(',') == std::string_view::npos;
    const auto value = may_be_real ? parse_number(word) : std::nullopt;
    return value && *value == std::floor(*value) ? text(*value) : std::string(word);
  }

  void refuse_total_row() const {
    const int last = table_.rows() - 1;
    if (!layout_.columns.uses(0) && is_total(table_.cell(last, 0)))
      job_.source.refuse_at(table_.line(last), "the last row holds totals; remove it");
  }

  void read_ends() {
    std::unordered_map<std::string, City> known;
    const auto city_in = [&](int row, Role role) {
      if (cell(row, role).empty())
        job_.source.refuse_at(table_.line(row), "the edge has no city in its column ",
                              role_name(role));
      const auto [entry, is_new] = known.try_emplace(normal_name(cell(row, role)), size_of(known));
      if (is_new) data_.city_names.push_back(entry->first);
      if (is_new && (is_no_number(entry->first) || entry->first == "-"))
        job_.source.warn("line ", table_.line(row), " has ", cited(entry->first),
                         " for a city, which is read as a name");
      if (size_of(known) > limits::matrix_cities && !job_.options.revisit) {
        job_.source.refuse_at(table_.line(row), "the edges name more cities than the limit of ",
                              limits::matrix_cities);
      }
      return entry->second;
    };
    for (int row = layout_.first_row; row < table_.rows(); ++row) {
      check_width(table_, layout_, row, job_.source);
      if (table_.fields(row) <=
          std::max(layout_.columns[Role::distance], layout_.columns[Role::reverse]))
        job_.source.refuse_at(table_.line(row), "the edge has no field for its distance");
      const City from = city_in(row, Role::from);
      const City to = city_in(row, Role::to);
      if (from == to) continue;
      edges_.push_back({from, to, row});
      if (layout_.columns.has(Role::reverse)) edges_.push_back({to, from, row, Role::reverse});
    }
    data_.cities = size_of(known);
  }

  /// "ALDER" among "Alder" is one city, unless some edge shows that such names are told apart.
  void merge_spellings() {
    std::unordered_map<std::string, City> known;
    std::vector<City> merged;
    std::vector<std::string> names;
    std::string twins;
    for (const std::string& own : data_.city_names) {
      const auto [entry, is_new] = known.try_emplace(comparable(own), size_of(names));
      merged.push_back(entry->second);
      if (is_new) names.push_back(own);
      if (!is_new && twins.empty()) twins = text(cited(own), " and ", cited(names[entry->second]));
    }
    if (twins.empty()) return;
    if (are_told_apart(merged))
      return job_.source.warn(twins, " are read as two cities, as each has its own edges");
    job_.source.warn(twins, " are read as one city; if they are two, rename one");
    renumber(merged);
    data_.cities = size_of(names);
    data_.city_names = std::move(names);
  }

  /// Whether merging would join a city to itself, or give one edge two distances.
  bool are_told_apart(const std::vector<City>& merged) const {
    std::map<std::pair<City, City>, const Listed*> seen;
    return std::ranges::any_of(edges_, [&](const Listed& edge) {
      const Listed& first =
          *seen.try_emplace({merged[edge.from], merged[edge.to]}, &edge).first->second;
      return merged[edge.from] == merged[edge.to] ||
             (!first.joins_same_cities(edge) &&
              (!has_distances() || cell(first.row, first.role) != cell(edge.row, edge.role)));
    });
  }

  void renumber(const std::vector<City>& numbers) {
    for (Listed& edge : edges_) edge = {numbers[edge.from], numbers[edge.to], edge.row, edge.role};
  }

  /// So that the ids 1 to n are the cities 1 to n. Other names keep the order of the file.
  void number_cities_by_their_ids() {
    std::vector<std::pair<double, City>> order;
    for (const std::string& id : data_.city_names) {
      if (!parse_number(id)) return;
      order.emplace_back(parse_number(id).value_or(0), size_of(order));
    }
    std::sort(order.begin(), order.end());
    std::vector<City> renumbered(order.size());
    const std::vector<std::string> ids = data_.city_names;
    for (City city = 0; city < data_.cities; ++city) {
      renumbered[order[city].second] = city;
      data_.city_names[city] = ids[order[city].second];
    }
    renumber(renumbered);
  }

  void read_distances() {
    for (Listed& edge : edges_) {
      edge.length =
          cells_.read(cell(edge.row, edge.role), edge.from, edge.to, data_, table_.line(edge.row));
    }
  }

  /// Sorts the edges so that the two directions of a pair are together, and drops repeats.
  void pair_directions() {
    std::sort(edges_.begin(), edges_.end(),
              [](const Listed& a, const Listed& b) { return a.key() < b.key(); });
    std::size_t kept = 0;
    for (const Listed edge : edges_) {
      const Listed& last = edges_[kept > 0 ? kept - 1 : 0];
      if (kept == 0 || !edge.joins_same_cities(last)) {
        ++pairs_;
      } else if (edge.from != last.from) {
        ++pairs_both_ways_;
        disagreements_.compare({last.from, last.to}, last.length, edge.length,
                               cell(edge.row, edge.role), cells_.decimal(), table_.line(edge.row));
      } else if (edge.length == last.length || job_.options.revisit) {
        // Of two roads between the same places, a way takes the shorter.
        edges_[kept - 1].length = std::min(last.length, edge.length);
        continue;
      } else {
        job_.source.refuse_at(table_.line(edge.row), "the edge from ", name(edge.from), " to ",
                              name(edge.to), " has another distance on line ",
                              table_.line(last.row));
      }
      edges_[kept++] = edge;
    }
    edges_.resize(kept);
  }

  /// A list that has each pair once is symmetric. In one that has most pairs both ways, a pair that
  /// it has once is a one-way street.
  bool is_directed() {
    const std::optional<bool> given = job_.options.directed;
    const bool differs =
        disagreements_.are_asymmetric(given, "", pairs_both_ways_, cells_, data_, job_.source);
    const std::int64_t one_way = pairs_ - pairs_both_ways_;
    if (given || pairs_both_ways_ == 0 || one_way == 0) return differs;
    const bool is_directed = differs || pairs_both_ways_ >= one_way;
    if (!differs || pairs_both_ways_ < one_way) {
      job_.source.warn(one_way, " of its ", pairs_, " pairs of cities are listed in one direction ",
                       "only, and are taken for ", is_directed ? "one-way" : "two-way",
                       " roads; --directed yes or --directed no settles it");
    }
    return is_directed;
  }

  /// A sparse list stays a list, so that its memory follows its rows and not its cities squared.
  void store() {
    const bool is_directed = data_.reading.asymmetric;
    const std::size_t all_pairs = triangle_index(data_.cities, 0);
    Weights& weights = data_.weights;
    const bool is_sparse = static_cast<std::size_t>(pairs_) * 8 < all_pairs;
    if (is_sparse) weights.arcs.resize(data_.cities);
    weights.upwards.assign(is_sparse ? 0 : all_pairs, infinite_value());
    weights.downwards.assign(is_sparse || !is_directed ? 0 : all_pairs, infinite_value());
    auto forbidden = static_cast<std::int64_t>(all_pairs) * (is_directed ? 2 : 1);
    for (std::size_t index = 0; index < edges_.size(); ++index) {
      const auto [from, to, row, role, length] = edges_[index];
      if (!is_directed && index > 0 && edges_[index].joins_same_cities(edges_[index - 1])) continue;
      forbidden -= static_cast<int>(!is_forbidden(length));
      if (!is_sparse) {
        (is_directed && from > to ? weights.downwards : weights.upwards)[triangle_index(from, to)] =
            length;
        continue;
      }
      // In this order of the edges, each list is sorted.
      weights.arcs[from].push_back({to, length});
      if (!is_directed) weights.arcs[to].push_back({from, length});
    }
    data_.reading.forbidden_edges = forbidden;
  }

  const TableJob& job_;
  const Table& table_;
  const ColumnLayout& layout_;
  DistanceCells cells_;
  Disagreements disagreements_;
  InstanceData data_;
  std::vector<Listed> edges_;
  std::int64_t pairs_ = 0;
  std::int64_t pairs_both_ways_ = 0;
};

}  // namespace subtour::detail
