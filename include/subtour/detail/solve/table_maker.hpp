#pragma once

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "subtour/detail/solve/auction.hpp"
#include "subtour/detail/solve/distances_on_demand.hpp"
#include "subtour/detail/solve/fastest_form.hpp"
#include "subtour/detail/solve/greedy_paths.hpp"
#include "subtour/detail/solve/pivot_order.hpp"
#include "subtour/detail/solve/tour_mender.hpp"

namespace subtour::detail {

/// Up to here a table takes the place of any source of distances but candidates.
inline constexpr int table_limit = 1000;
/// Up to here, at 128 MB, a table is made for the sake of node penalties.
inline constexpr int penalty_table_limit = 4000;

/// Makes the form of a problem that has no points. That is a table, if there are room and time for
/// one, and else each distance is asked for when it is needed. The form refers to the maker.
template <class L>
class TableMaker {
 public:
  /// With `takes_any_table`, only time keeps it from making one.
  TableMaker(CallersDistances<L>& distances, FormMaker& maker, RunSpec& spec, bool takes_any_table)
      : distances_(distances),
        maker_(maker),
        spec_(spec),
        rules_(maker.rules()),
        n_(rules_.cities()),
        near_(distances, rules_),
        limit_(spec.time_limit),
        has_room_(takes_any_table || n_ <= table_limit ||
                  (maker.wants_penalties() && rules_.cycle_size() <= penalty_table_limit)) {}

  /// `points` are for operators that ask for them.
  [[gnu::cold]] TableProblem make(std::vector<Point> points) {
    if (limit_ || distances_.source.candidates != nullptr) within(1, [&] { probe(); });
    std::optional<TableProblem> table;
    if ((limit_ || spec_.request != nullptr) && distances_.source.arcs == nullptr)
      find_quick_tour();
    within(1, [&] {
      const Way way = choose_way();
      if (way == Way::table) table = make_table();
      if (!table && !is_read_) read(way);
      if (is_read_) look_for_a_tour();
      if (!table) ask_on_demand();
    });
    if (!table) table.emplace(rules_, *on_demand_);
    table->show_points(std::move(points));
    if (!on_demand_ && maker_.wants_penalties()) maker_.penalise(*table, spec_.outlook);
    if (graph_)
      table->repair_by({*this, [](const TableMaker& own, std::vector<City>& cycle) {
                          return !own.graph_->allows(cycle) && own.mend(cycle, 100);
                        }});
    return std::move(*table);
  }

  /// Whether the form asks the caller for distances during the run.
  bool asks_on_demand() const { return on_demand_.has_value(); }

 private:
  enum class Way : std::uint8_t { table, arcs, candidates, all_with_tree, all, exploration };

  /// Guesses, in seconds: for reading a pair beyond the call itself, and for all that is done with
  /// an entry of a table before the search.
  static constexpr double time_to_read = 1e-9;
  static constexpr double time_for_entry = 6e-8;

  static bool is_stopped() { return must_stop(current_signal()); }
  double pairs() const { return 0.5 * n_ * (n_ - 1) * (rules_.is_directed() ? 2 : 1); }
  double seconds_left() const {
    return limit_ ? (*limit_ - Seconds(Clock::now() - spec_.start)).count()
                  : std::numeric_limits<double>::max();
  }

  /// Lets work go on for a share of the time that is left.
  void within(double share, FunctionRef<void()> work) const {
    const Deadline deadline(
        limit_ ? std::optional(Seconds(std::max(share, 0.0) * std::max(seconds_left(), 0.0)))
               : std::nullopt,
        spec_.request);
    const RunContext context{.signal = &deadline};
    const ContextScope scope(&context);
    work();
  }

  /// Reads the distances from the first city, to learn their size and what a call costs.
  void probe() {
    Buffer<City> cities(n_);
    view(cities).set_identity();
    for (int first = 1; first < n_ && !is_stopped() && (first == 1 || seconds_left() > n_ * pace_);
         first *= 2) {
      const int count = std::min(first, n_ - first);
      sample_.resize(first - 1 + count);
      const Clock::time_point start = Clock::now();
      distances_.read(0, {&cities[first], static_cast<std::size_t>(count)}, &sample_[first - 1]);
      const double pace = std::max(Seconds(Clock::now() - start).count() / count, 1e-10);
      pace_ = first == 1 ? pace : std::min(pace_, pace);
      distances_.expect_calls_of(pace_);
    }
  }

  /// An initial tour serves, if its edges are far shorter than most. Whichever it is, it will have
  /// to be measured, and so time is set aside for that.
  void find_quick_tour() {
    const typename CallersDistances<L>::Exact exact{&distances_};
    for (const std::vector<City>& cycle : spec_.initial) {
      route_ = rules_.to_route(cycle);
      if (static_cast<double>(true_length(view(route_), exact, false)) <
          n_ * size_at(0.5, sample_) / 4)
        return;
    }
    within(1 - n_ * pace_ / std::max(seconds_left(), 1e-9),
           [&] { route_ = PivotOrder<L>(distances_).route(); });
    spec_.fallback = rules_.to_cycle(route_);
    true_length(view(route_), exact, false);
  }

  Way choose_way() const {
    const bool is_small = rules_.cycle_size() <= table_limit;
    if (distances_.source.candidates != nullptr && n_ > exact_cities) return Way::candidates;
    const double reading = pairs() * (pace_ + time_to_read);
    const double tabling = time_for_entry * rules_.cycle_size() * rules_.cycle_size();
    const bool has_time = n_ <= exact_cities || reading + tabling < 0.6 * seconds_left();
    if (distances_.source.arcs != nullptr) return is_small && has_time ? Way::table : Way::arcs;
    if (has_room_ && has_time) return Way::table;
    if (reading + 4 * time_to_read * pairs() < 0.2 * seconds_left()) return Way::all_with_tree;
    return reading < 0.6 * seconds_left() ? Way::all : Way::exploration;
  }

  /// Nothing if it is stopped, or if a large problem turns out to have few allowed edges.
  std::optional<TableProblem> make_table() {
    DistanceRows<L> rows(distances_, rules_.is_directed(), current_signal());
    const Rescaling<L> rescaled(rows, maker_.room());
    if (is_stopped()) return {};
    if (rescaled.has_forbidden())
      read(distances_.source.arcs != nullptr ? Way::arcs : Way::all_with_tree);
    if (is_stopped() || (is_read_ && near_.are_few() && rules_.cycle_size() > table_limit))
      return {};
    maker_.check_room_for_table();
    TableProblem table = maker_.table(ErasedProblem<L>(distances_), rescaled, {});

    return is_stopped() ? std::nullopt : std::optional(std::move(table));
  }

  void read(Way way) {
    near_.is_thorough = way == Way::arcs || way == Way::all_with_tree;
    if (is_stopped()) return;
    if (way == Way::all_with_tree) near_.read_all_with_tree();
    if (way == Way::all) near_.read_all(route_);
    if (way == Way::arcs || way == Way::candidates)
      near_.read_listed([&](City city, Buffer<City>& others) { list(city, others); });
    if (way == Way::exploration) within(0.6, [&] { near_.explore(route_); });
    if (way == Way::exploration && !is_stopped()) offer_first_tour(GreedyPaths<L>(near_, rules_));
    if (rules_.is_directed() &&
        (way == Way::all || (way == Way::all_with_tree && !near_.are_few())))
      find_directed_tour();
    is_read_ = way != Way::candidates && way != Way::exploration && !is_stopped();
  }

  /// Greedy edge suits distances that are nearly symmetric, and an assignment the others.
  void find_directed_tour() {
    if (is_stopped()) return;
    Buffer<Edge> sold;
    if (distances_.keeps_all() && !near_.are_mostly_mutual())
      within(0.85, [&] { sold = Auction<L>(distances_, near_, rules_).run(); });
    GreedyPaths<L> paths(near_, rules_, sold);
    if (distances_.keeps_all()) paths.join_ends(distances_);
    offer_first_tour(paths);
  }

  /// It is no initial tour, since a GA would stall until its other members had caught up with it.
  void offer_first_tour(const GreedyPaths<L>& paths) {
    spec_.incumbent = spec_.fallback = paths.cycle(known_cycle());
  }

  std::vector<City> known_cycle() const {
    if (!route_.empty()) return rules_.to_cycle(route_);
    std::vector<City> cycle(rules_.cycle_size());
    view(cycle).set_identity();
    return cycle;
  }

  void list(City city, Buffer<City>& others) const {
    if (distances_.source.candidates != nullptr)
      return others.append((*distances_.source.candidates)[city]);
    for (const Arc arc : (*distances_.source.arcs)[city]) {
      if (rules_.is_directed() || arc.to > city) others.push_back(arc.to);
    }
  }

  /// Refuses a problem that plainly has no tour. If few edges are allowed, a tour of those joins
  /// the run. Without one a run would be in vain, so the search for it may take all the time.
  void look_for_a_tour() {
    const bool are_listed = near_.are_few();
    if (are_listed ? static_cast<double>(near_.allowed.size()) == pairs()
                   : !near_.survey.has_forbidden)
      return;
    Obstacles obstacles(ErasedProblem<L>(distances_), rules_, maker_.wording());
    (are_listed ? obstacles.among(near_.allowed) : obstacles).check();
    if (!are_listed || n_ <= exact_cities) return;
    graph_.emplace(near_.allowed, rules_);
    if (graph_->dead_end != no_city) obstacles.refuse_dead_end(rules_.city_of(graph_->dead_end));
    std::vector<City> cycle = GreedyPaths<L>(near_, rules_).cycle(known_cycle());
    if (!graph_->allows(cycle) && !mend(cycle, limit_ ? 1e30 : 20'000)) graph_.reset();
    spec_.initial.push_back(std::move(cycle));
  }

  bool mend(std::vector<City>& cycle, double patience) const {
    return TourMender(*graph_, patience, hash_in(spec_.seed, checksum_of(view(cycle)))).mend(cycle);
  }

  /// Of the allowed ones among some lengths, a share are no further from 0 than this.
  static double size_at(double share, const Buffer<L>& lengths) {
    Buffer<double> sizes;
    for (const L length : lengths) {
      if (length != forbidden_length<L>) sizes.push_back(std::abs(static_cast<double>(length)));
    }
    return sizes.empty()
               ? 0
               : select_nth(sizes, static_cast<std::size_t>(share * (size_of(sizes) - 1)));
  }

  /// It leaves room above the sample, but not so much that the short edges are lost.
  Rescaling<L> guessed_rescaling() const {
    Buffer<L> shortest;
    for (City node = 0; node < rules_.cycle_size(); ++node) {
      if (!near_.of(node).empty()) shortest.push_back(near_.of(node).back().length);
    }
    const double typical = size_at(0.5, shortest);
    const double bound = 16 * std::max(size_at(0.9, sample_), size_at(0.99, shortest));
    return {typical > 0 ? std::min(bound, 0x1p22 * typical)
            : bound > 0 ? bound
                        : 1,
            n_, maker_.room()};
  }

  void ask_on_demand() {
    near_.survey.has_forbidden |= distances_.source.arcs != nullptr;
    near_.survey.finish();
    DistanceRows<L> rows(distances_, rules_.is_directed(), current_signal());
    const Rescaling<L> rescaled = is_read_ && near_.is_thorough
                                      ? Rescaling<L>(near_.survey, rows, maker_.room())
                                      : guessed_rescaling();
    maker_.note(rescaled);
    on_demand_.emplace(distances_, rules_, rescaled, near_);
  }

  CallersDistances<L>& distances_;
  FormMaker& maker_;
  RunSpec& spec_;
  const RouteRules& rules_;
  int n_;
  NearCities<L> near_;
  std::optional<Seconds> limit_;
  bool has_room_;
  /// The seconds for one distance.
  double pace_ = 0;
  Buffer<L> sample_;
  /// The best that is known before the run.
  std::vector<City> route_;
  /// Whether `near_` has seen every allowed edge.
  bool is_read_ = false;
  std::optional<AllowedGraph> graph_;
  std::optional<DistancesOnDemand<L>> on_demand_;
};

}  // namespace subtour::detail
