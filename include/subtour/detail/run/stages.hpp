#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "subtour/detail/generation/policy.hpp"
#include "subtour/detail/run/stops.hpp"

namespace subtour::detail {

/// More stages than any run gets through. Checkpoints count up to here.
inline constexpr std::int64_t most_stages = 1 << 30;

/// When some stages or rounds in a row began, up to the present one.
using Starts = std::span<const Seconds>;

/// One GA's part of a run.
struct Stage {
  Breeding breeding;
  StageStops stops;
  /// Whether it drops the population that it is left.
  bool restarts = false;
  /// Whether a lone initial tour stays out of its new population, unless that is the first.
  bool skips_lone_initial = false;
  /// Whether the best tour so far joins its first population.
  bool keeps_best = false;
  /// Whether an operator, a rate or a size has been set.
  bool is_changed = false;

  // Out of line, since every setter copies and destroys one.
  Stage() = default;
  [[gnu::noinline]] Stage(const Stage&) = default;
  [[gnu::noinline]] Stage& operator=(const Stage&) = default;
  [[gnu::noinline]] ~Stage() = default;

  [[gnu::noinline, gnu::cold]] void update(const Stage& later) {
    breeding.update(later.breeding);
    stops.update(later.stops);
    keeps_best = keeps_best || later.keeps_best;
    is_changed = is_changed || later.is_changed;
  }
};

/// What some stages know of the run that they are in.
struct Outlook {
  /// These two take the place of each GA's own.
  std::optional<std::int64_t> population{};
  std::optional<std::int64_t> stall{};
  std::optional<Seconds> time_limit{};
  bool has_count_limit = false;
  /// Whether they may go on until a limit is met, because no others wait for them.
  bool is_last = true;
  /// Only passed on, to the functions that make rounds.
  const void* facts = nullptr;

  void override(Stage& stage) const {
    if (population) stage.breeding.population = static_cast<int>(*population);
    if (stall) stage.stops.update({.stall = stall, .convergence = StageStops::never_converges});
  }
};

/// The list of a run's stages. It is one GA, or else rounds in a row, each of which is such a list.
/// A round is made only when it is needed, so a list may be endless, or depend on the run.
struct Stages {
  using Make = Stages (*)(const Stages& whole, int round, Starts starts, Outlook& outlook);

  /// Of the GA. For rounds, what has been set on all their parts.
  Stage settings;
  /// The `Stages` that rounds are made from. With a second, there are two rounds at most.
  Shared first;
  Shared second;
  std::int64_t rounds = 1;
  /// Without a function, the rounds are the parts themselves.
  Make make = nullptr;
  /// What the function needs. Without one, the part may have a name here.
  Shared maker;
  std::optional<Seconds> deadline;

  Stages() = default;
  [[gnu::noinline]] Stages(const Stages&) = default;
  [[gnu::noinline]] Stages& operator=(const Stages&) = default;
  [[gnu::noinline]] ~Stages() = default;

  /// A part, with all that has been set on the whole.
  [[gnu::noinline, gnu::cold]] Stages part(bool is_second = false) const {
    Stages own = shared_as<Stages>(is_second ? second : first);
    own.settings.update(settings);
    return own;
  }

  [[gnu::noinline, gnu::cold]] std::int64_t count(const Outlook& outlook) const {
    if (!first || rounds == 0) return rounds;
    const std::int64_t each = length_of_round(0, outlook);
    return std::min(second && rounds > 1 ? each + length_of_round(1, outlook) : each * rounds,
                    most_stages);
  }

  /// A stage below `count`. `starts` are those of the stages up to it.
  [[gnu::noinline, gnu::cold]] Stage at(std::int64_t index, const Outlook& outlook,
                                        Starts starts) const {
    Stage stage = first ? in_rounds(index, outlook, starts) : as_stage(under_deadline(outlook));
    stage.restarts |= settings.restarts && index == 0;
    stage.skips_lone_initial |= settings.skips_lone_initial;
    if (deadline && (!stage.stops.deadline || *deadline <= *stage.stops.deadline)) {
      stage.stops.deadline = deadline;
      stage.stops.stages_under_deadline = count(outlook) - index;
    }
    return stage;
  }

  /// Becomes its only round, if it has just one, so that a run makes that once.
  [[gnu::cold]] void settle(Outlook& outlook) {
    while (first && rounds == 1 && !deadline && !settings.restarts) *this = round(0, {}, outlook);
  }

 private:
  /// To the stages that have it, a deadline is the end of the run.
  Outlook under_deadline(Outlook outlook) const {
    if (!deadline) return outlook;
    outlook.time_limit = std::min(*deadline, outlook.time_limit.value_or(*deadline));
    outlook.is_last = true;
    return outlook;
  }

  /// A GA that nothing would end gets a stall of 100 populations' worth of offspring.
  Stage as_stage(const Outlook& outlook) const {
    Stage stage = settings;
    outlook.override(stage);
    const bool run_will_end = outlook.is_last && (outlook.time_limit || outlook.has_count_limit);
    const std::int64_t members = stage.breeding.members();
    const std::int64_t each = stage.breeding.offspring.value_or(members);
    if (!stage.stops.stall && !stage.stops.generations && !run_will_end)
      stage.stops.stall = 100 * ((members + each - 1) / each);
    return stage;
  }

  /// Changes the outlook into the round's own. One that began before the run counts as begun with
  /// it.
  [[gnu::noinline, gnu::cold]] Stages round(std::int64_t number, Starts starts,
                                            Outlook& outlook) const {
    outlook = under_deadline(outlook);
    outlook.is_last = outlook.is_last && number + 1 == rounds;
    if (make == nullptr) return part(second && number == 1);
    const Seconds zero{};
    return make(*this, static_cast<int>(number), starts.empty() ? Starts(&zero, 1) : starts,
                outlook);
  }

  [[gnu::noinline, gnu::cold]] std::int64_t length_of_round(int number, Outlook outlook) const {
    return round(number, {}, outlook).count(outlook);
  }

  /// Rounds of one length let a stage be found without making all the rounds before it.
  Stage in_rounds(std::int64_t index, Outlook outlook, Starts starts) const {
    const std::int64_t each = rounds > 1 ? length_of_round(0, outlook) : most_stages;
    const std::int64_t number = each > 0 ? std::min(index / each, rounds - 1) : rounds - 1;
    Buffer<Seconds> round_starts;
    for (std::int64_t place = 0, stage = index + 1 - size_of(starts); stage <= index;
         ++place, ++stage) {
      if (stage >= 0 && each > 0 && stage % each == 0) round_starts.push_back(starts[place]);
    }
    const Stages made = round(number, round_starts, outlook);
    if (make != nullptr && rounds > 1 && made.count(outlook) != each)
      refuse("the rounds of repeat must be equally long: round ", number, " has ",
             made.count(outlook), " stages, not ", each);
    return made.at(index - number * each, outlook, starts);
  }
};

}  // namespace subtour::detail
