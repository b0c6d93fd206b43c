#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "subtour/detail/bound/assignment.hpp"
#include "subtour/detail/core/shared.hpp"
#include "subtour/detail/core/sort.hpp"
#include "subtour/detail/route/legs.hpp"

namespace subtour::detail {

/// Whether precedences and time windows let one city come directly before another.
class Successions {
 public:
  explicit Successions(const Shape& shape) : shape_(shape) {
    const int n = shape.cities;
    if (n > CitySets::most_cities || (shape.order.empty() && shape.intervals.empty())) return;
    later_ = shape.order.closure([&](City city) { return shape.is_required(city); });
    required_earlier_ = CitySets(n);
    for (City one = 0; one < n; ++one) {
      for (City other = 0; other < n; ++other) {
        if (one != other && !shape.may_precede(other, one)) later_.add(one, other);
        if (is_inner(one) && shape.is_required(one) && later_.has(one, other))
          required_earlier_.add(other, one);
      }
    }
    is_known_ = true;
  }

  bool allow(City from, City to) const {
    if (!shape_.is_closed && (to == shape_.first || from == shape_.last)) return false;
    if (std::max(from, to) == shape_.nowhere || !is_inner(from) || !is_inner(to)) return true;
    if (!is_known_) return shape_.may_precede(from, to);
    return !later_.has(to, from) && !later_.meets(from, required_earlier_, to);
  }

 private:
  bool is_inner(City city) const {
    return !shape_.is_closed || shape_.group_of(city) != shape_.group_of(shape_.first);
  }

  const Shape& shape_;
  bool is_known_ = false;
  CitySets later_{0};
  CitySets required_earlier_{0};
};

/// For each group, the groups that a search tries to visit next, nearest first.
class Candidates {
 public:
  using Distance = FunctionRef<double(City, City)>;

  struct Near {
    /// No edge to the group has a lower reduced length.
    double bound;
    int group;

    bool operator<(const Near& other) const {
      return bound < other.bound || (bound == other.bound && group < other.group);
    }
  };

  std::span<const Near> operator[](int group) const {
    return {lists_.data() + starts_[group], lists_.data() + starts_[group + 1]};
  }

  /// What to add to a length for its reduced length, which ranks routes the same. Under asymmetric
  /// distances it says far better whether an edge is likely to be in a good route.
  double reduction(City from, City to) const { return leaving_[from] + entering_[to]; }
  bool are_reduced() const { return are_reduced_; }

  /// O(n^2). Returns false if it is stopped.
  [[gnu::cold]] bool find(const Shape& shape, Distance distance, double barred, bool reduces,
                          const StopSignal* signal) {
    const Successions successions(shape);
    start(shape);
    if (reduces) reduce(shape, distance, successions, barred, signal);
    Buffer<Near> row;
    for (int group = 0; group <= shape.groups; ++group) {
      if (must_stop(signal)) return false;
      measure(shape, group, distance, barred, row);
      add_nearest(shape, group, row, successions);
      starts_.push_back(size_of(lists_));
    }
    return true;
  }

  /// For many points, in O(n log n). A group stands where its most central member does.
  template <Spatial P>
  [[gnu::cold]] bool find_near_points(const Shape& shape, const P& base, const StopSignal* signal) {
    start(shape);
    Buffer<City> centres;
    for (int group = 0; group < shape.groups; ++group)
      centres.push_back(centre_of(shape, group, base));
    NeighbourLists<Length<P>> near;
    const auto centre = [&](int group) { return centres[group]; };
    if (!NeighbourFinder{}.find(near, base, shape.groups, centre, {.count = width(shape)}, signal))
      return false;
    for (int group = 0; group < shape.groups; ++group) {
      if (has_free_end(shape)) lists_.push_back({0, shape.groups});
      for (int place = 0; place < near.width(); ++place) {
        const int other = near.cities(group)[place];
        const auto length = static_cast<double>(near.distances(group)[place]);
        lists_.push_back({shape.groups < shape.cities ? 0 : length, other});
      }
      starts_.push_back(size_of(lists_));
    }
    starts_.push_back(size_of(lists_));
    return true;
  }

 private:
  static int width(const Shape& shape) { return shape.intervals.empty() ? 12 : 20; }
  static bool has_free_end(const Shape& shape) { return shape.last == shape.nowhere; }

  void start(const Shape& shape) {
    starts_.assign(1, 0);
    lists_.clear();
    leaving_.assign(shape.cities + 1, 0);
    entering_ = leaving_;
  }

  template <class P>
  static City centre_of(const Shape& shape, int group, const P& base) {
    const std::span<const City> members = shape.members(group);
    const auto reach = [&](City city) {
      double sum = 0;
      for (std::size_t other = 0; other < members.size(); other += members.size() / 16 + 1)
        sum +=
            members[other] == city ? 0 : static_cast<double>(base.distance(city, members[other]));
      return sum;
    };
    return members.empty() ? group : *std::ranges::min_element(members, {}, reach);
  }

  void measure(const Shape& shape, int group, Distance distance, double barred,
               Buffer<Near>& row) const {
    const City free_end = shape.nowhere;
    const auto members = [&](int own, bool is_free) {
      return own < shape.groups ? shape.members(own) : std::span(&free_end, is_free ? 1 : 0);
    };
    row.clear();
    for (int other = 0; other <= shape.groups; ++other) {
      double bound = unlimited;
      for (const City from : members(group, shape.first == free_end)) {
        for (const City to : members(other, has_free_end(shape))) {
          const double length = distance(from, to);
          if (length < barred) bound = std::min(bound, length + reduction(from, to));
        }
      }
      if (other != group && bound < unlimited) row.push_back({bound, other});
    }
  }

  /// Takes the nearest in batches, since few or nearly all of them may be ruled out.
  void add_nearest(const Shape& shape, int group, Buffer<Near>& row,
                   const Successions& successions) {
    const auto is_allowed = [&](int other) {
      if (shape.groups == shape.cities && shape.demands.groups.empty())
        return successions.allow(group, other);
      return shape.is_closed || other == shape.groups || other != shape.group_of(shape.first);
    };
    const std::size_t end = lists_.size() + width(shape);
    std::span<Near> rest(row);
    for (std::size_t batch = 2 * width(shape); !rest.empty() && lists_.size() < end; batch *= 4) {
      if (batch < rest.size()) select_nth(rest, batch);
      std::span<Near> nearest = rest.first(std::min(batch, rest.size()));
      sort(nearest);
      for (const Near near : nearest) {
        if (lists_.size() < end && is_allowed(near.group)) lists_.push_back(near);
      }
      rest = rest.subspan(nearest.size());
    }
  }

  /// By the dual values of the cheapest assignment of a successor to each city.
  void reduce(const Shape& shape, Distance distance, const Successions& successions, double barred,
              const StopSignal* signal) {
    const RouteRules rules(
        shape.cities,
        {shape.rules.given().open, shape.rules.given().start, shape.rules.given().end},
        Direction::one_way);
    const double scale = 0x1p40 / barred;
    std::vector<Weight> row(rules.cycle_size());
    const auto rows = [&](City node) -> std::span<const Weight> {
      const City from = rules.city_of(node);
      for (City to = 0; to < rules.stops(); ++to) {
        const bool is_allowed = from != to && successions.allow(from, to);
        row[rules.arrival(to)] =
            static_cast<Weight>((is_allowed ? distance(from, to) : barred) * scale);
      }
      return row;
    };
    DenseGraph graph(rows);
    const std::vector<Weight> penalties =
        Assignment(graph, rules, static_cast<Weight>(0x1p40 / (shape.cities + 1)))
            .penalties(signal);
    for (City city = 0; city < rules.stops(); ++city) {
      leaving_[city] = static_cast<double>(penalties[rules.departure(city)]) / scale;
      entering_[city] = static_cast<double>(penalties[rules.arrival(city)]) / scale;
    }
    are_reduced_ = true;
  }

  Buffer<int> starts_;
  Buffer<Near> lists_;
  Buffer<double> leaving_;
  Buffer<double> entering_;
  bool are_reduced_ = false;
};

/// What all searches on one problem share.
template <class P>
struct Terrain {
  Buffer<double> table;
  Legs<P> legs;
  Candidates candidates{};

  /// Null if the run stops before it is made.
  template <class Model>
  static const Terrain* of(const Model& model) {
    return static_cast<const Terrain*>(model.prepared.get([&] { return make(model); }));
  }

 private:
  template <class Model>
  [[gnu::cold]] static Shared make(const Model& model) {
    const Shape& shape = model.shape;
    const StopSignal* signal = current_signal();
    auto* const made = new Terrain{{}, {*model.base, shape}};
    Shared owner = share(made);
    if (!made->legs.survey(model, made->table, signal)) return {};
    if constexpr (Spatial<P>) {
      if (has_places(*model.base) && shape.cities > CitySets::most_cities)
        return made->candidates.find_near_points(shape, *model.base, signal) ? owner : nullptr;
    }
    const bool reduces = !made->legs.are_symmetric() && !shape.chooses && !Model::Rules::has_cost &&
                         shape.cities <= 1000;
    return made->candidates.find(shape, made->legs, made->legs.barred(), reduces, signal) ? owner
                                                                                          : nullptr;
  }
};

}  // namespace subtour::detail
