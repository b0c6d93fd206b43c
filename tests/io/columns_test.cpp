#include "support/readings.hpp"

namespace subtour::test {

TEST_CASE("points as programs print them are read without a warning") {
  check_quiet("1|2|3| 5 8 5",
              {"3\n10 10\n13 14\n10 18\n", "[(10, 10), (13, 14), (10, 18)]",
               "(10.0, 10.0)\n(13.0, 14.0)\n(10.0, 18.0)\n",
               "\"x\" \"y\"\n\"1\" 10 10\n\"2\" 13 14\n\"3\" 10 18\n",
               "x,y\n1,10,10\n2,13,14\n3,10,18\n", "    x   y\n4  10  10\n2  13  14\n9  10  18\n",
               "Pos X  Pos Y\n10  10\n13  14\n10  18\n", "X Coord Y Coord\n10 10\n13 14\n10 18\n"});
  check_quiet("0|1|2| 5 8 5",
              {",0,1\n0,10,10\n1,13,14\n2,10,18\n", "   0   1\n0  10  10\n1  13  14\n2  10  18\n"});
  check_quiet(
      "a|b|c| 5 8 5",
      {"x y\na 10 10\nb 13 14\nc 10 18\n", "    x   y\nname\na  10  10\nb  13  14\nc  10  18\n",
       "\"x\" \"y\" \"id\"\n\"1\" 10 10 \"a\"\n\"2\" 13 14 \"b\"\n\"3\" 10 18 \"c\"\n",
       "Stop Name  x  y  Height\na  10  10  1\nb  13  14  5\nc  10  18  9\n",
       "name x y note\na 10 10\nb 13 14 late\nc 10 18\n"});
  check_quiet("Pier 4|b|Old Quay| 5 8 5",
              {"Stop Name  x   y\nPier 4     10  10\nb          13  14\nOld Quay   10  18\n"});
}

TEST_CASE("a guess warns, and names the option that settles it") {
  const std::string third = "10 10 1\n13 14 1\n10 18 7\n20 10 1\n";
  CHECK_WARNS("column 3 is taken for z; --columns x=1,y=2", third);
  CHECK(parse_instance(third).between(0, 2) == 10);
  CHECK(parse_instance(third, {.columns = "x=1,y=2"}).between(0, 2) == 8);
  CHECK(warnings_of(third, {.columns = "x=1,y=2"}) + warnings_of(third, {.columns = "z=3"}) == "");

  const std::string words = "Delivery Point x y Height\na 10 10 1\nb 13 14 5\nc 10 18 9\n";
  CHECK_WARNS("which words belong together; --columns", words);
  CHECK(digest(words) == "a|b|c| 5 8 5");
  check_quiet("a|b|c| 5 8 5", {words}, {.columns = "x=2,y=3"});

  const std::string reals = "0,1\n10.5,10.5\n13.5,14.5\n10.5,18.5\n";
  const std::string wholes = "0,1\n10,10\n13,14\n10,18\n";
  CHECK_WARNS("taken for a header; if it is data, use --header no", reals);
  CHECK_WARNS("taken for data; if it is a header, use --header yes", wholes);
  CHECK(digest("name,0,1\na,10,10\nb,13,14\n") == "a|b| 5");
  CHECK_WARNS("holds the sums of the others", "x,y\n1,1\n3,0\n3,4\n0,4\n2,9\n9,18\n");
  CHECK(digest(",V1,V2\n1,10,10\n2,13,14\n3,10,18\n") == "1|2|3| 5 8 5");
  CHECK(digest(reals) == "1|2|3| 5 8 5");
  check_quiet("1|2|3| 5 8 5", {reals, wholes}, {.header = true});
  check_quiet("1|2|3| 5 8 5", {wholes}, {.columns = "x=0,y=1"});
  CHECK(parse_instance(reals, {.header = false}).size() == 4);
}

TEST_CASE("degrees that are read as a plane earn a warning") {
  const std::string places = "X,Y\n10.7461,59.9127\n5.3242,60.3930\n10.3951,63.4305\n";
  CHECK_WARNS("look like degrees, but are read as a plane; for the globe use --columns", places);
  CHECK_WARNS("look like degrees", "-33.87 151.21\n40.71 -74.01\n51.51 -0.13\n");
  const Instance globe = parse_instance(places, {.columns = "lon=X,lat=y"});
  CHECK(globe.between(0, 1) == doctest::Approx(305).epsilon(0.01));
  CHECK(globe.warnings().empty());
  CHECK(to_string(globe.reading()) ==
        "points: lat in column 2 (Y), lon in column 1 (X); great-circle distances in km");
  CHECK(warnings_of(places, {.columns = "x=X,y=Y"}) +
            warnings_of(places, {.metric = Metric::euclidean}) ==
        "");
  CHECK(warnings_of("x,y\n0.123,0.456\n0.789,0.512\n0.651,0.734\n") == "");
  CHECK(warnings_of("x,y\n12.34,45.67\n78.91,5.12\n65.13,73.46\n") == "");
}

TEST_CASE("the option columns overrides a header, and its faults are named") {
  const std::string file = ",,,,,\n,x,y,East,\"North, m\",who\n,1,1,10,10,a\n,2,2,13,14,b\n";
  check_quiet("a|b| 5", {file}, {.columns = "x=east,y=North, m"});
  check_quiet("1|2| 5", {file}, {.columns = "x=4, y=5, name=x"});
  CHECK_REFUSED("no column has the heading \"West\"", digest(file, {.columns = "x=West,y=5"}));
  CHECK_REFUSED("there is no column 9 for y", digest(file, {.columns = "x=2,y=9"}));
  CHECK_REFUSED("cannot be both x and y", digest(file, {.columns = "x=2,y=2"}));
  CHECK_REFUSED("needs ROLE=COLUMN, not \"q=1\"", digest(file, {.columns = "q=1"}));
  CHECK_REFUSED("gives x twice", digest(file, {.columns = "x=1,x=2"}));
  CHECK_REFUSED("mixes roles", digest(file, {.columns = "x=2,lat=3"}));
  CHECK_REFUSED("does not apply to a matrix",
                digest(file, {.input = Input::matrix, .columns = "x=2,y=3"}));
  CHECK_REFUSED("--no-edge does not apply", digest(file, {.no_edge = "0"}));
  CHECK_REFUSED("columns 1 and 3 could both be x", digest("x1,y,x2\n1,2,3\n"));
}

}  // namespace subtour::test
