#include "commands.hpp"
#include "terminal.hpp"

int main(int argc, char** argv) {
  return cli::exit_status_of([&] {
    const cli::Arguments arguments(argc, argv);
    const std::string& command = arguments.command();
    if (command == "solve") cli::solve(arguments);
    if (command == "length") cli::length(arguments);
    if (command == "bound") cli::bound(arguments);
    if (command == "compare") cli::compare(arguments);
    if (command == "list") cli::list(arguments);
    if (command == "version") cli::version();
    if (command == "help") cli::print(cli::help_text("subtour"));
  });
}
