#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"

#include "subtour/engine/network.hpp"
#include "subtour/engine/options.hpp"
#include "subtour/problem/instance.hpp"

namespace cli {

/// Reads files on rank 0 for all ranks, if there is a network.
class Inputs {
 public:
  explicit Inputs(const Arguments& arguments, subtour::Network* network = nullptr)
      : arguments_(arguments), network_(network) {}

  /// With the constraints that the options give. Prints the reader's warnings, and on a terminal
  /// its reading.
  subtour::Instance instance(const std::string& path) const;
  std::vector<subtour::City> tour(const std::string& path, const subtour::Instance& instance) const;

  /// Prints how a file was read, unless the options ask for silence or for JSON.
  void say_reading(const std::string& path, const subtour::Instance& instance) const;

 private:
  void warn(const std::vector<std::string>& warnings) const;
  bool leads() const { return network_ == nullptr || network_->rank() == 0; }
  std::string bytes(const std::string& path) const;

  const Arguments& arguments_;
  subtour::Network* network_;
};

/// The options of a run that need no file.
subtour::Options run_options(const Arguments& arguments);

/// Refuses, before any work, an output that cannot be written or that would destroy an input or
/// another output.
void check_outputs(const Arguments& arguments);

}  // namespace cli
