#include "subtour/io/load.hpp"
#include "subtour/io/load_tour.hpp"

#include "support/readings.hpp"

namespace subtour::test {

TEST_CASE("points read the same in every usual form") {
  for (const std::string file :
       {"x,y\n0,0\n1.5,0\n0,2\n", "0,0\n1.5,0\n0,2", "x, y, id2\n0, 0, 1\n1.5, 0, 2\n0, 2, 3\n",
        "0;0\r\n1,5;0\r\n0;2\r\n", "0\t0\r1,5\t0\r0\t2", " 0  0\n1,5 0\n\n0 2\n",
        "My stops\n,,\n,Y,X\n,0,0\n,0,1.5\n,2,0\n",
        "sep=|\nX (m)|Y (m)|weight\n0|0|7\n1.5|0|8\n0|2|9\n",
        "\"0\",\"0\"\n\"1,5\",\"0\"\n\"0\",\"2\"\n", "# x y\n0 0\n1.5 0\n0 2\n",
        "1 0 0\n2 1.5 0\n3 0 2\n", "x,y,z\n0,0,5\n0,1.5,5\n0,0,7\n",
        "x;y\n1.000,0;0\n1.001,5;0\n1.000;2\n"}) {
    CHECK_MESSAGE(digest(file) == "1|2|3| 1.5 2 2.5", file);
  }
}

TEST_CASE("names survive quotes, blanks and code pages") {
  CHECK(digest("name,x,y\n\"A, \"\"the\"\"\nfirst\",0,0\n=1+1,3,4\n") ==
        "A, \"the\"\nfirst|=1+1| 5");
  CHECK(digest("New York 0 0\nRio de Janeiro 3 4\n") == "New York|Rio de Janeiro| 5");
  CHECK(digest("Route 12345 North,0,0\nRoute 67890 South,3,4\n") ==
        "Route 12345 North|Route 67890 South| 5");
  CHECK(digest("id;x;y;name\n7;0;0;Z\xfcrich \x80\n9;3;4;B\n") ==
        "Z\xc3\xbcrich \xe2\x82\xac|B| 5");
  CHECK(digest("id,x,y\n70,0,0\n9,3,4\n") == "70|9| 5");
}

TEST_CASE("a header of degrees decides the metric and the order") {
  for (const std::string file :
       {"lat,lon\n60,10\n0,-170\n", "LONGITUDE;Latitude\n10,000;60\n-170;0\n",
        "stop_lng,x,y,stop_lat\n10,1,1,60\n-170,2,2,0\n"}) {
    CHECK(parse_instance(file).between(0, 1) ==
          doctest::Approx(6371.0088 * std::numbers::pi * 2 / 3));
  }
}

TEST_CASE("matrices read the same in every shape") {
  for (const std::string file :
       {"0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n", "0\n1,0\n2,4,0\n3,5,6,0\n", "1\n2 4\n3 5 6\n",
        "1;2;3\n4;5\n6\n", "0,1,2,3\n,0,4,5\n,,0,6\n,,,0\n", ",1,2,3\n,,4,5\n,,,6\n,,,\n",
        "-,1.0,2,3\n1.0,-,4,5\n2,4,-,6\n3,5,6,-\n",
        ",1,2,3,4\n1,0,1,2,3\n2,1,0,4,5\n3,2,4,0,6\n4,3,5,6,0\n",
        "Distances\n\n0,1,2,3\n1.0000000001,0,4,5\n2,4,0,6\n3,5,6,0\n"}) {
    CHECK_MESSAGE(digest(file) == "1|2|3|4| 1 2 3 4 5 6", file);
  }
  for (const std::string file :
       {",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n", "from,a,b,c\na\nb,1\nc,2,3\n",
        "a,b,c\n0\n1,0\n2,3,0\n", "a\nb,1\nc,2,3\n", "a,0,1,2\nb,,0,3\nc,,,0\n",
        "km\n,a,b,c\na,,1,2\nb,,,3\nc,,,\n", "a b c\na 0 1 2\nb 1 0 3\nc 2 3 0\n",
        ",a,b,c\na,,1,2\nb,1,,3\nc,2,3,\n"}) {
    CHECK_MESSAGE(digest(file) == "a|b|c| 1 2 3", file);
  }
}

TEST_CASE("a file that could mean two things names the option that decides") {
  const std::string square = "0,3,4\n3,0,5\n4,5,0\n";
  CHECK_REFUSED("use --input", digest(square));
  CHECK(digest(square, {.input = Input::matrix}) == "1|2|3| 3 4 5");
  CHECK(parse_instance(square, {.input = Input::points}).points()[2] == Point{4, 5, 0});
  CHECK_REFUSED("could be labels or distances", digest(",1,2,3\n1,,4,5\n2,4,,6\n3,5,6,\n"));
  CHECK(parse_instance(",7,9,8\n7,0,4,5\n9,4,0,6\n8,5,6,0\n")
            .warnings()
            .at(0)
            .ends_with("read as labels, not distances"));
  CHECK_REFUSED("use --decimal", digest("x;y\n1.500;0\n20;0\n"));
  CHECK(digest("x;y\n1.500;0\n20;0\n", {.decimal = Decimal::comma}) == "1|2| 1480");
}

TEST_CASE("numbers and keywords inside a quoted name do not decide how a file is read") {
  for (const std::string name :
       {"5\n2 13 7\n40 9 2\n1 5 5\n2 1 2", "99999900,5;2,24;1999999900,5;2"}) {
    CHECK(parse_instance("name,x,y\na,0,0\n\"" + name + "\",3,4\n").between(0, 1) == 5);
    CHECK(parse_tour("order,city,name,leg\n1,2,\"" + name + "\",5\n2,1,b,5\n", 2) == Cities{1, 0});
  }
  CHECK(parse_tour("order,city,name,leg\n1,1,\"\nDIMENSION: 1\nTOUR_SECTION\n\",0\n", 1) ==
        Cities{0});
}

TEST_CASE("a quoted name does not make a table a TSPLIB file") {
  CHECK(digest("name,x,y\n\"a\nTYPE: TSP\n\",0,0\nb,3,4\n").ends_with("|b| 5"));
  CHECK(digest("COMMENT: \"a\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nCOMMENT: b\"\n"
               "NODE_COORD_SECTION\n1 0 0\n2 3 4\n") == "1|2| 5");
}

TEST_CASE("a faulty row is refused with its line, never dropped") {
  CHECK_REFUSED("input:3: y (column 2) is missing", digest("x,y\n0,0\n1,\n2,2\n"));
  CHECK_REFUSED("input:1: a coordinate is missing", digest("a,1,\nb,2,2\nc,3,4\nd,5,5\n"));
  CHECK_REFUSED("input:2: x (column 1) is \"inf\", not a finite number", digest("x,y\ninf,0\n"));
  CHECK_REFUSED("input:4: x (column 1) is \"total\"", digest("x,y\n0,0\n1,1\ntotal,2\n"));
  CHECK_REFUSED("input:4: the row holds the sums", digest("name,x,y\na,1,0\nb,2,4\nTotal,3,4\n"));
  CHECK(parse_instance("name,x,y\na,1,0\nb,2,4\nTotal,5,4\n").size() == 3);
  CHECK_REFUSED("input:3: latitude 90.5 is past 90", digest("lat,lon\n0,0\n90.5,0\n"));
  CHECK_REFUSED("input:2: the row has 4 fields, but the header has 2", digest("x,y\n1,5,2,5\n"));
  CHECK_REFUSED("input:2: a quote is opened and never closed",
                digest("name,x,y\n\"a,0,0\nb,1,1\n"));
  CHECK_REFUSED("from \"a\" to \"c\" is 10, but back is 11",
                digest(",a,b,c\na,0,1,10\nb,1,0,3\nc,11,3,0\n", {.directed = false}));
  CHECK_REFUSED("input:2: a row of 3 entries does not fit",
                digest("0,7,2,3\n7,0,5\n2,4,0,6\n3,5,6,0\n"));
  CHECK_REFUSED("input:2: the distance from \"a\" to \"b\" is \"far\"",
                digest(",a,b,c\na,0,far,2\nb,1,0,3\nc,2,3,0\n"));
  CHECK_REFUSED("must be in one order", digest(",a,b,c\na,0,1,2\nc,1,0,3\nb,2,3,0\n"));
  CHECK_REFUSED("it is empty", digest("\n,,\n"));
  CHECK_REFUSED("save it as CSV", digest("PK\x03\x04"));
}

TEST_CASE("numbers are rounded as the C library rounds them") {
  Rng rng;
  for (int round = 0; round < 5000; ++round) {
    const std::string word =
        detail::text(rng() >> random_below(rng, 64), '.', rng() >> random_below(rng, 64), 'e',
                     random_below(rng, 60) - 30);
    REQUIRE(parse_number(word) == std::strtod(word.c_str(), nullptr));
  }
  for (const char* word : {"", "-", ".", "1e", "0x10", "1.2.3", "1,23", "1 2", "--1", "1,"})
    CHECK_FALSE(parse_number(word));
}

}  // namespace subtour::test
