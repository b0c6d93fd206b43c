#pragma once

#include "subtour/detail/host/begin.inc"

#include <filesystem>
#include <optional>
#include <string>

#include "subtour/io/numbers.hpp"
#include "subtour/problem/reading.hpp"

namespace subtour {

/// Overrides for what a reader would find out by itself.
struct LoadOptions {
  /// What a table holds. By default the content decides.
  std::optional<Input> input{};
  /// In place of the metric that the file implies.
  std::optional<Metric> metric{};
  /// The decimal mark, where the file leaves doubt.
  std::optional<Decimal> decimal{};
  /// The roles of a table's columns, as in "lon=X,lat=Y,name=3". A role is x, y, z, lat, lon, name,
  /// from, to, distance or reverse, or that of a rule. A column is a heading, or a number from 1.
  std::string columns{};
  /// A number or a word that forbids an edge, besides the usual marks.
  std::optional<std::string> no_edge{};
  /// Whether a first row of numbers is a header.
  std::optional<bool> header{};
  /// Whether each distance in a matrix or a list of edges holds for one direction only.
  std::optional<bool> directed{};

  /// Whether columns with the roles earliest, latest, service, load, prize, group and after are
  /// rules. Those that `columns` names always are, and each of the next four options implies it.
  bool rules = false;
  /// A table that names stops, and has those columns for them.
  std::filesystem::path stops{};
  /// The distance that is covered in an hour or, if times are bare numbers, in one of their units.
  std::optional<double> speed{};
  /// The greatest load.
  std::optional<double> capacity{};
  /// The greatest length of a route that collects prizes.
  std::optional<double> budget{};
  /// Whether the listed distances are roads that may be used any number of times. The cities are
  /// then the places of `stops`, or all places, and their distances are shortest ways.
  bool revisit = false;
};

}  // namespace subtour

#include "subtour/detail/host/end.inc"
