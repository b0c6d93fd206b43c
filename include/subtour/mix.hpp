#pragma once

#include "subtour/detail/host/begin.inc"

#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <utility>

#include "subtour/detail/operator/one_of.hpp"

namespace subtour {

/// An operator and its share of a `Mix`.
template <class Op>
struct Weighted {
  /// The operator.
  Op op;
  /// Its share of the calls is in proportion to this.
  double weight = 1;
};

/// The operator is kept by value.
template <class Op>
Weighted(Op, double) -> Weighted<Op>;

/// Operators of one kind as one operator: each call draws one of them by weight.
template <class... Ops>
class Mix : public detail::OneOf<Mix<Ops...>, Ops...> {
  using Frame = detail::OneOf<Mix, Ops...>;

 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "mix";

  /// The weights must not be negative, and one must be above 0.
  explicit Mix(Weighted<Ops>... parts) : Frame(std::move(parts.op)...), weights_{parts.weight...} {
    for (const double weight : weights_) {
      if (!detail::is_finite(weight) || weight < 0)
        detail::refuse("a weight must be finite and not negative, not ", weight);
      total_ += weight;
    }
    if (total_ == 0) detail::refuse("a mix needs a weight above 0");
  }

  void list_parameters(detail::Parameters& list) const {
    Frame::list_parameters(list);
    for (const double weight : weights_) list.add(weight);
  }

 private:
  friend Frame;

  template <class G>
  std::size_t draw(G& rng) const {
    return detail::weight_at(weights_, random_unit(rng) * total_);
  }

  std::array<double, sizeof...(Ops)> weights_;
  double total_ = 0;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
