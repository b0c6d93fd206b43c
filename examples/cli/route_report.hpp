#pragma once

#include <string>
#include <vector>

#include "subtour/problem/instance.hpp"

namespace cli {

/// What the program says of a route: its length, and what rules, strokes and roads add to that.
struct RouteReport {
  /// Throws `subtour::InputError` if the route is not allowed.
  RouteReport(const subtour::Instance& instance, const std::vector<subtour::City>& route);

  double length = 0;
  /// Members of a JSON object, each after a comma.
  std::string json;
  /// Whole lines.
  std::string words;

 private:
  void add_rules(const subtour::Instance& instance, const std::vector<subtour::City>& route);
  void add_strokes(const subtour::Instance& instance, const std::vector<subtour::City>& route);
};

void save_route(const std::string& path, const subtour::Instance& instance,
                const std::vector<subtour::City>& route);
void save_picture(const std::string& path, const subtour::Instance& instance,
                  const std::vector<subtour::City>& route);

}  // namespace cli
