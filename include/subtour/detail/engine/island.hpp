#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "subtour/detail/core/memory.hpp"
#include "subtour/detail/engine/checkpoint.hpp"
#include "subtour/detail/engine/stage.hpp"
#include "subtour/detail/engine/translation.hpp"
#include "subtour/detail/selection/frame.hpp"

namespace subtour::detail {

/// What all the islands of a run share.
template <class T, class L>
struct Shared {
  const Options& options;
  const Translation& translation;
  const RunClock& clock;
  const RunContext& context;
  /// The stage of an index, or null after the last.
  std::function<StagePointer<T, L>(int)> make_stage;
  std::function<L(const T&)> measure;
  int cities = 0;
  int islands_here = 1;
  std::vector<Individual<T, L>> initial{};

  Individual<T, L> member_from(const std::vector<City>& cycle) const {
    Individual<T, L> member;
    size_tour(member.tour, cities);
    view(member.tour).assign(cycle);
    member.length = measure(member.tour);
    return member;
  }

  double true_length(const Individual<T, L>& member) const {
    if (!translation.route_length) return static_cast<double>(member.length);
    return translation.route_length(translation.to_route(to_cities(member.tour)));
  }
};

/// One population on its way through the stages. Between two calls its whole state is its tours
/// and its `Progress`.
template <class T, class L>
class Island {
  using Member = Individual<T, L>;
  using Population = std::vector<Member>;

 public:
  Island(const Shared<T, L>& shared, int index) : shared_(shared), index_(index) {}

  int index() const { return index_; }
  const Progress& progress() const { return progress_; }
  const Population& population() const { return population_; }
  bool has_ended() const { return ended_; }
  Stop ending() const { return ending_; }
  bool reached_target() const { return reached_target_; }

  /// It may be from an interrupted generation, which the saved state leaves out.
  const Member& best() const { return salvaged_.length < best_.length ? salvaged_ : best_; }

  void start() {
    stage_ = shared_.make_stage(progress_.stage);
    ended_ = !stage_;
    if (ended_ && population_.empty())
      refuse("the checkpoint is past the last stage, but has no tour");
    if (stage_) check_memory_for(*stage_);
  }

  bool is_due(std::int64_t until) const {
    return !ended_ && !reached_target_ && (population_.empty() || progress_.generation < until);
  }

  /// Makes a stage's first population, or one generation, or passes on to the next stage.
  void advance(Workers& workers) {
    const Step step{workers, shared_.context,
                    key(progress_.entered ? Purpose::breeding : Purpose::entering)};
    if (!progress_.entered) return enter(step);
    if (stage_is_over()) return leave_stage();
    if (!stage_->breed(population_, step)) return salvage(stage_->leftovers());
    ++progress_.generation;
    note_best();
  }

  Rng migration_stream() const { return Rng(key(Purpose::migrating)); }

  [[gnu::cold]] void receive(const std::vector<City>& cycle) {
    if (ended_) return;
    Member migrant = shared_.member_from(cycle);
    const auto worst = std::ranges::max_element(population_, {}, &Member::length);
    const auto is_twin = [&](const Member& member) {
      return !is_shorter(member.length, migrant.length) &&
             !is_shorter(migrant.length, member.length) && same_cycle(member.tour, migrant.tour);
    };
    if (!is_shorter(migrant.length, worst->length) || std::ranges::any_of(population_, is_twin))
      return;
    stage_->replace(population_, static_cast<int>(worst - population_.begin()), std::move(migrant));
    note_best();
  }

  [[gnu::cold]] void save(std::string& bytes) const {
    put_progress(bytes, progress_, population_.empty() ? 0 : population_.size() + 2);
    if (population_.empty()) return;
    const auto put = [&](const Member& member) {
      put_tour(bytes, view(member.tour),
               [&](City city) { return shared_.translation.outer(city); });
    };
    put(best_);
    put(stage_best_);
    std::ranges::for_each(population_, put);
  }

  [[gnu::cold]] void restore(IslandRecord record) {
    progress_ = record.progress;
    for (auto& tour : record.tours)
      population_.push_back(shared_.member_from(shared_.translation.to_inner(std::move(tour))));
    if (population_.empty()) return;
    set_best(population_[0]);
    stage_best_ = std::move(population_[1]);
    population_.erase(population_.begin(), population_.begin() + 2);
  }

 private:
  enum class Purpose : std::uint8_t { entering, breeding, migrating };

  std::uint64_t key(Purpose purpose) const {
    const std::uint64_t of_stage = hash_in(hash_in(shared_.options.seed, index_), progress_.stage);
    return hash_in(hash_in(of_stage, progress_.generation), static_cast<std::uint64_t>(purpose));
  }

  [[gnu::cold]] void check_memory_for(const Stage<T, L>& stage) const {
    const double members = static_cast<double>(stage.rules().population) * shared_.islands_here;
    check_memory(members * (static_cast<double>(shared_.cities) * stage.bytes_per_city() +
                            2 * sizeof(Member)),
                 shared_.options.memory_limit,
                 text("a population of ", members, " tours of ", shared_.cities, " cities"));
  }

  /// The members that a stage starts from, only the shortest if there are too many.
  [[gnu::cold]] Population inheritance() const {
    const StageRules& rules = stage_->rules();
    const bool is_fresh = population_.empty() || rules.restarts;
    Population members = is_fresh ? shared_.initial : population_;
    if (rules.takes_best && !population_.empty()) members.push_back(best_);
    if (size_of(members) <= rules.population) return members;
    Buffer<int> order;
    rank_by(order, size_of(members), [&](int index) { return members[index].length; });
    Population shortest(rules.population);
    for (int rank = 0; rank < rules.population; ++rank)
      shortest[rank] = std::move(members[order[rank]]);
    return shortest;
  }

  [[gnu::cold]] void enter(const Step& step) {
    Population members = inheritance();
    const int given = size_of(members);
    members.resize(stage_->rules().population);
    for (int index = given; index < size_of(members); ++index)
      members[index].length = unfinished<L>;
    stage_->populate(members, given, step);
    if (step.interrupted()) return salvage(members);
    population_ = std::move(members);
    progress_.entered = true;
    progress_.stage_start = progress_.generation;
    stage_best_.length = unfinished<L>;
    note_best();
  }

  bool has_all_generations() const {
    const auto& limit = stage_->rules().generations;
    return limit && progress_.generation - progress_.stage_start >= *limit;
  }

  bool stage_is_over() const {
    const StageRules& rules = stage_->rules();
    const std::int64_t age = progress_.generation - progress_.stage_start;
    const std::int64_t idle = progress_.generation - progress_.last_improvement;
    if (has_all_generations()) return true;
    if (rules.deadline && shared_.clock.elapsed() >= *rules.deadline) return true;
    if (rules.convergence && age > 0 && share_at_best() >= *rules.convergence) return true;
    return rules.stall && idle >= *rules.stall &&
           static_cast<double>(idle) >= rules.stall_share * static_cast<double>(age);
  }

  double share_at_best() const {
    const auto count = std::ranges::count_if(population_, [&](const Member& member) {
      return !is_shorter(stage_best_.length, member.length);
    });
    return static_cast<double>(count) / size_of(population_);
  }

  void leave_stage() {
    ending_ = has_all_generations() ? stage_->rules().after_generations : Stop::stall;
    stage_ = shared_.make_stage(progress_.stage + 1);
    ended_ = !stage_;
    if (ended_) return;
    check_memory_for(*stage_);
    ++progress_.stage;
    progress_.entered = false;
  }

  void note_best() {
    const Member& leader = *std::ranges::min_element(population_, {}, &Member::length);
    if (!is_shorter(leader.length, stage_best_.length)) return;
    check_permutation(leader.tour, "a tour that the operators made");
    stage_best_ = leader;
    progress_.last_improvement = progress_.generation;
    if (is_shorter(leader.length, best_.length)) set_best(leader);
  }

  void set_best(const Member& member) {
    best_ = member;
    const auto& target = shared_.options.target;
    reached_target_ = target && !is_shorter(*target, shared_.true_length(best_));
  }

  void salvage(const Population& members) {
    for (const Member& member : members) {
      if (member.length < best().length) salvaged_ = member;
    }
  }

  const Shared<T, L>& shared_;
  int index_;
  Progress progress_;
  StagePointer<T, L> stage_;
  Population population_;
  Member best_{{}, unfinished<L>};
  Member stage_best_{{}, unfinished<L>};
  Member salvaged_{{}, unfinished<L>};
  bool ended_ = false;
  Stop ending_ = Stop::stall;
  bool reached_target_ = false;
};

}  // namespace subtour::detail
