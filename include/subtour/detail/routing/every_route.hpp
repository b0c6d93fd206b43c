#pragma once

#include <algorithm>

#include "subtour/concepts.hpp"
#include "subtour/detail/rules/decoder.hpp"
#include "subtour/detail/rules/model.hpp"

namespace subtour::detail {

/// Tries every route of a tiny problem.
template <class Model>
class RouteEnumeration {
 public:
  explicit RouteEnumeration(const Model& model)
      : model_(model), shape_(model.shape), is_taken_(shape_.groups), tour_(shape_.tour_size()) {
    for (int group = 0; group < shape_.groups; ++group)
      due_ += static_cast<int>(shape_.must_visit(group));
  }

  /// Leaves the tour as it is if no route has the right shape.
  template <class View>
  void write_best(const View& tour) {
    for (int pair = 0; pair < shape_.cities * shape_.cities; ++pair)
      legs_.push_back(model_.distance(pair / shape_.cities, pair % shape_.cities));
    extend({model_.rules.segment(0), 0, shape_.all_prizes});
    if (!best_.empty()) decoder_.write(best_, tour, shape_);
  }

 private:
  /// The sums of a route so far.
  struct Beginning {
    typename Model::Rules::Segments segments;
    double length, missed;
  };

  double leg_to(City city) const { return legs_[route_.back() * shape_.cities + city]; }

  void extend(const Beginning& so_far) {
    if (due_ == 0 && !route_.empty() && may_be_best(so_far)) judge();
    for (City city = 0; city < shape_.cities; ++city) {
      const int group = shape_.group_of(city);
      if (is_taken_[group] || !can_follow(city)) continue;
      const double leg = route_.empty() ? 0 : leg_to(city);
      const auto own = model_.rules.segment(city);
      const Beginning next{
          route_.empty() ? own : model_.rules.join(so_far.segments, own, seen(leg)),
          so_far.length + leg, so_far.missed - shape_.prize(city)};
      if (has_route() &&
          (leg == unlimited || is_any(model_.rules.certain_violations(next.segments))))
        continue;
      is_taken_[group] = true;
      due_ -= static_cast<int>(shape_.must_visit(group));
      route_.push_back(city);
      extend(next);
      route_.pop_back();
      due_ += static_cast<int>(shape_.must_visit(group));
      is_taken_[group] = false;
    }
  }

  /// What rules see of a forbidden edge.
  static double seen(double leg) { return leg < unlimited ? leg : 0; }
  bool has_route() const { return !best_.empty() && best_rank_ < unlimited; }
  static bool is_any(const typename Model::Rules::Amounts& amounts) {
    return std::ranges::any_of(amounts, [](double amount) { return amount > 0; });
  }

  /// Spares most routes the slower `judge`.
  bool may_be_best(Beginning whole) const {
    const auto& rules = model_.rules;
    if (shape_.is_closed) {
      whole.length += leg_to(route_[0]);
      whole.segments = rules.join(whole.segments, rules.last(route_[0]), seen(leg_to(route_[0])));
    }
    const bool is_forbidden = whole.length >= unlimited;
    Standing bound{is_forbidden ? violation_of_forbidden_edge : model_.excess(whole.length),
                   whole.missed + rules.least_charge(whole.segments) + rules.cost(whole.segments) +
                       (Model::Rules::has_cost || shape_.demands.budget ? 0 : whole.length)};
    for (const double amount : rules.violations(whole.segments)) bound.violation += amount;
    return best_.empty() || bound.rank() < best_rank_;
  }

  bool can_follow(City city) const {
    if (!shape_.can_visit(city)) return false;
    if (route_.empty())
      return shape_.first == shape_.nowhere ||
             shape_.group_of(city) == shape_.group_of(shape_.first);
    return (shape_.is_closed || route_.back() != shape_.last) &&
           std::ranges::find_first_of(route_, shape_.order.after(city)) == route_.end();
  }

  /// A route has the right shape if the decoder leaves it as it is.
  void judge() {
    const double rank = model_.judge(route_).rank();
    if (!best_.empty() && !(rank < best_rank_)) return;
    decoder_.write(route_, view(tour_), shape_);
    if (!std::ranges::equal(decoder_.route_of(view(tour_), shape_), route_)) return;
    best_ = route_;
    best_rank_ = rank;
  }

  const Model& model_;
  const Shape& shape_;
  Decoder decoder_;
  Buffer<bool> is_taken_;
  /// The groups that are still to be visited.
  int due_ = 0;
  Buffer<double> legs_;
  Buffer<City> route_;
  Buffer<City> tour_;
  Buffer<City> best_;
  double best_rank_ = 0;
};

/// The initialization that makes an optimal route.
struct EveryRoute : SeesRules, Own<EveryRoute> {
  static constexpr int most_cities = 9;

  template <class T, class P>
  void operator()(T& tour, const P& problem, Rng& /*rng*/) const {
    RouteEnumeration(model_of(problem)).write_best(view(tour));
  }
};

}  // namespace subtour::detail
