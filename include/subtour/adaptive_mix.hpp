#pragma once

#include "subtour/detail/host/begin.inc"

#include <array>
#include <cstddef>
#include <span>
#include <string_view>
#include <utility>

#include "subtour/detail/core/portable_math.hpp"
#include "subtour/detail/operator/one_of.hpp"

namespace subtour {

/// Crossovers, mutations or local searches as one operator that learns which of them to draw.
/// Their shares begin equal. Whenever a finished offspring beats both its parents, all shares move
/// a little towards the operator that made it: the linear reward-inaction rule. Each keeps a least
/// share, so that one which is good only later is still found.
template <class... Ops>
class AdaptiveMix : public detail::OneOf<AdaptiveMix<Ops...>, Ops...>, public Learns {
  using Frame = detail::OneOf<AdaptiveMix, Ops...>;

 public:
  /// Its name in checkpoints.
  static constexpr std::string_view name = "adaptive-mix";

  /// The operators begin with equal shares.
  explicit AdaptiveMix(Ops... ops) : Frame(std::move(ops)...) { shares_.fill(1.0 / count); }

  /// The same mix, whose shares move this part of the way at each success; 0.05 by default.
  [[nodiscard]] AdaptiveMix rate(double part) const {
    AdaptiveMix next = *this;
    next.rate_ = detail::checked_probability(part, "the rate of learning");
    return next;
  }

  /// The operators' shares of the calls, which add up to 1.
  std::span<double> memory() { return shares_; }

  /// The operator that the last call drew; see `Learns`.
  int take_choice() { return std::exchange(choice_, -1); }

  /// Rewards an operator whose offspring beat both parents; see `Learns`.
  void learn(int choice, double gain) {
    detail::check_index(choice, count, "the choice");
    if (!(gain > 0)) return;
    for (int index = 0; index < count; ++index) {
      const double goal = index == choice ? greatest_share : least_share;
      shares_[index] += detail::product(rate_, goal - shares_[index]);
    }
  }

  void list_parameters(detail::Parameters& list) const {
    Frame::list_parameters(list);
    list.add(rate_);
  }

 private:
  friend Frame;

  static constexpr int count = sizeof...(Ops);
  static constexpr double least_share = 0.1 / count;
  static constexpr double greatest_share = 0.9 + least_share;

  template <class G>
  std::size_t draw(G& rng) {
    choice_ = static_cast<int>(detail::weight_at(shares_, random_unit(rng)));
    return choice_;
  }

  std::array<double, count> shares_{};
  double rate_ = 0.05;
  int choice_ = -1;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
