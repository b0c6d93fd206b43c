#include "support/readings.hpp"

namespace subtour::test {

TEST_CASE("matrices as programs print them are read without a warning") {
  check_quiet(
      "1|2|3|4| 7 2 3 4 5 6",
      {"4\n0 7 2 3\n7 0 4 5\n2 4 0 6\n3 5 6 0\n", "4 4\n0 7 2 3\n7 0 4 5\n2 4 0 6\n3 5 6 0\n",
       "4\n7\n2 4\n3 5 6\n", "4,,,\n0,7,2,3\n,0,4,5\n,,0,6\n,,,0\n",
       "0,7,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n", "0 NA NA NA\n7 0 NA NA\n2 4 0 NA\n3 5 6 0\n",
       "0,0;0,0;0,0;0,0\n7,0;0;0;0\n2;4;0;0\n3;5;6;0\n",
       "[[0, 7, 2, 3], [7, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]",
       "[[0. 7. 2.\n  3.]\n [7. 0. 4.\n  5.]\n [2. 4. 0.\n  6.]\n [3. 5. 6.\n  0.]]\n",
       "array([[0, 7, 2, 3],\n  [7, 0, 4, 5],\n  [2, 4, 0, 6],\n  [3, 5, 6, 0]], dtype=int32)",
       "[0,7,2,3]\n[7,0,4,5]\n[2,4,0,6]\n[3,5,6,0]\n", "[[], [7], [2, np.int64(4)], [3, 5, 6]]",
       "int d[4][4] = {{0,7,2,3},  // first\n{7,0,4,5},{2,4,0,6},{3,5,6,0},};\n",
       "[[0 7,0 2 3]\n[7,0 0 4 5]\n[2 4 0 6]\n[3 5 6 0]]\n",
       "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" 0 7 2 3\n\"2\" 7 0 4 5\n\"3\" 2 4 0 6\n\"4\" 3 5 6 0\n",
       "  1 2 3 4\n1 0 7 2 3\n2 7 0 4 5\n3 2 4 0 6\n4 3 5 6 0\n"});
  check_quiet("0|1|2|3| 7 2 3 4 5 6", {"id,0,1,2,3\n0,0,7,2,3\n1,7,0,4,5\n2,2,4,0,6\n3,3,5,6,0\n",
                                       "0,1,2,3\n0,7,2,3\n7,0,4,5\n2,4,0,6\n3,5,6,0\n"});
  check_quiet("Old Quay|Pier 4|x|y| 7 2 3 4 5 6",
              {"Old Quay,Pier 4,x,y\nOld Quay,0,7,2,3\nPier 4,7,0,4,5\nx,2,4,0,6\ny,3,5,6,0\n"});
  check_quiet("Old Quay|Pier 4|c|d| 7 2 3 4 5 6",
              {"          Old Quay  Pier 4  c  d\nOld Quay  0  7  2  3\nPier 4    7  0  4  5\n"
               "c         2  4  0  6\nd         3  5  6  0\n"});
  check_quiet("0|1|2|3| 7 2 3 4 5 6",
              {",11,25,39,42\n0,0,7,2,3\n1,7,0,4,5\n2,2,4,0,6\n3,3,5,6,0\n"});
  check_quiet("1|2|3|4| 7 2 3 4 5 6", {",1,2,3\n2,7,,\n3,2,4,\n4,3,5,6\n"});
  CHECK(digest(",1,2,3,4\n2,7,0,4,5\n1,0,7,2,3\n3,2,4,0,6\n4,3,5,6,0\n") == "2|1|3|4| 7 4 5 2 3 6");
  CHECK_WARNS("line 1 is taken for a title", "Table 3\n0 7 2 3\n7 0 4 5\n2 4 0 6\n3 5 6 0\n");
  CHECK_WARNS("taken for a title",
              "Distances\n[[0, 7, 2, 3], [7, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]");
}

TEST_CASE("each usual mark forbids an edge, and a doubtful one earns a warning") {
  const auto marked = [](const std::string& mark) {
    return "0;7;2;" + mark + "\n7;0;9;5\n2;9;0;60\n" + mark + ";5;60;0\n";
  };
  for (const char* mark : {"inf", "Infinity", "NA", "#N/A", "nan", "null", "None", "",
                           "9223372036854775807", "9,22337E+18", "1.7976931348623157e308"})
    check_quiet("1|2|3|4| 7 2 inf 9 5 60", {marked(mark)});
  for (const char* mark : {"0", "-1", "-999"})
    CHECK_WARNS(std::string("--no-edge ") + mark, marked(mark));
  for (const char* mark : {"0", "-1", "99999", "x"})
    check_quiet("1|2|3|4| 7 2 inf 9 5 60", {marked(mark)}, {.no_edge = mark});
  check_quiet("1|2|3|4| 7 2 inf 9 5 60", {marked("-1,00")}, {.no_edge = "-1"});
  check_quiet("1|2|3|4| 7 2 -1 9 5 60", {marked("-1")}, {.no_edge = "none"});
  check_quiet("1|2|3|4| 7 2 1e+18 9 5 60", {marked("1e18")});
  CHECK_WARNS("--no-edge 0", "0,3,0,4\n3,0,4,0\n0,4,0,3\n4,0,3,0\n");
  // Two cities at one place.
  check_quiet("1|2|3|4| 0 20 30 20 30 6", {"0,0,20,30\n0,0,20,30\n20,20,0,6\n30,30,6,0\n"});
  CHECK_REFUSED(
      "is \"-\", not a number; if it marks a missing road, give it as the value of --no-edge",
      digest(marked("-")));
  CHECK_REFUSED("is \"#DIV/0!\", not a number", digest(marked("#DIV/0!")));
  CHECK_REFUSED("is \"-inf\", not a number", digest(marked("-inf")));
  CHECK(to_string(parse_instance(marked("NA")).reading()) ==
        "a full matrix; symmetric distances in the file's unit; 1 forbidden edge");
}

TEST_CASE("a table whose halves differ is asymmetric") {
  check_quiet(
      "1|2|3|4| 1/7 2/8 inf/9 4/1 5/2.5 6/inf",
      {"0,1,2,\n7,0,4,5\n8,1,0,6\n9,2.5,,0\n", "-;1;2;NA\n7;-;4;5\n8;1;-;6\n9;2,5;NA;-\n",
       "[\n [\n  0,\n  1,\n  2,\n  null\n ],\n [7, 0, 4, 5], [8, 1, 0, 6], [9, 2.5, null, 0]\n]"});
  const std::string typo = "0,7,2,3\n7,0,45,5\n2,54,0,6\n3,5,6,0\n";
  CHECK_WARNS("typing error: from city 2 to city 3 is 45, but back is 54 (line 3)", typo);
  check_quiet("1|2|3|4| 7/7 2/2 3/3 45/54 5/5 6/6", {typo}, {.directed = true});
  check_quiet("1|2|3|4| 7/0 2/0 3/0 4/0 5/0 6/0", {"0,7,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n"},
              {.no_edge = "none", .directed = true});
  // Rounding is no direction, unless it is all that there is.
  check_quiet("1|2|3|4| 7.0001 2 3 4 5 6", {"0,7.0001,2,3\n7.0002,0,4,5\n2,4,0,6\n3,5,6,0\n"});
  CHECK(parse_instance(",a,b,c\na,0,1000000001.5,1000000002.5\nb,1000000007.5,0,1000000003.5\n"
                       "c,1000000009.5,1000000004.5,0\n")
            .between(2, 0) == 1000000009.5);
  CHECK_WARNS("column 3 is empty", "0,7,,3\n7,0,,5\n2,4,0,6\n3,5,,0\n");
  CHECK_WARNS("its diagonal is not 0", "1,10,20,5\n2,30,40,6\n3,50,60,7\n4,70,80,8\n");
}

TEST_CASE("a refusal of a matrix names the true cause") {
  CHECK_REFUSED("input:5: the last row holds totals",
                digest("0,7,2,3\n7,0,4,5\n2,4,0,6\n3,5,6,0\nTotal,16,12,14\n"));
  CHECK_REFUSED("column 3 is empty", digest("0,7,,2,3\n7,0,,4,5\n2,4,,0,6\n3,5,,6,0\n"));
  CHECK_REFUSED("column 5 holds the totals",
                digest("0,7,2,3,12\n7,0,4,5,16\n2,4,0,6,12\n3,5,6,0,14\n"));
  CHECK_REFUSED("column 5 holds the totals",
                digest(",a,b,c,Sum\na,0,1,2,3\nb,1,0,3,4\nc,2,3,0,5\n"));
  CHECK_REFUSED("input:5: the last row holds totals",
                digest("0,7,2,3\n7,0,4,5\n2,4,0,6\n3,5,6,0\n12,16,12,14\n"));
  CHECK_REFUSED("the last row and the last column hold totals",
                digest(",a,b,c,Total\na,0,1,2,3\nb,1,0,3,4\nc,2,3,0,5\nTotal,3,4,5,12\n"));
  CHECK_REFUSED("column 5 is an extra column of text",
                digest("0,7,2,3,ok\n7,0,4,5,ok\n2,4,0,6,no\n3,5,6,0,ok\n"));
  CHECK_REFUSED("4 rows but 5 columns, so column 3 seems to be extra",
                digest("0,7,8,2,3\n7,0,8,4,5\n2,4,9,0,6\n3,5,1,6,0\n"));
  CHECK_REFUSED("input:1: the count above the matrix is 5, but the matrix has 4",
                digest("5\n0 7 2 3\n7 0 4 5\n2 4 0 6\n3 5 6 0\n"));
}

TEST_CASE("a broken bracketed list is refused, and other formats by their names") {
  CHECK_REFUSED("input:2: a bracket is never closed", digest("[[1, 2],\n [3, 4"));
  CHECK_REFUSED("shortened with \"...\"", digest("[[0 1 ... 3]\n [1 0 ... 4]]"));
  CHECK_REFUSED("nested too deeply", digest("[[[1, 2], [3, 4]]]"));
  CHECK_REFUSED("nested too deeply", digest(std::string(1'000'000, '[')));
  CHECK_REFUSED("one flat list", digest("[0, 1, 1, 0]"));
  CHECK_REFUSED("a second list begins", digest("[[1, 2], [3, 4]]\n[[5, 6]]"));
  CHECK_REFUSED("not a whole list", digest("\"[[0\",7,2,\"3]\"\n\"[7\",0,4,\"5]]\"\n"));
  check_quiet("[1] a|(2) b| 5", {"[1] a,0,0\n(2) b,3,4\n"});
  check_quiet("<b>a</b>|b| 5", {"<b>a</b>,0,0\nb,3,4\n"});

  CHECK_REFUSED("it is JSON", digest("{\"code\": \"Ok\", \"durations\": [[0, 1], [1, 0]]}"));
  CHECK_REFUSED("it is JSON",
                digest("Stops\n[\n  {\n    \"x\": 1, \"y\": 2},\n  {\"x\": 3, \"y\": 4}]"));
  CHECK_REFUSED("it is JSON", digest("stops = {'a': (1, 2), 'b': (3, 4)}"));
  CHECK_REFUSED("it is GeoJSON", digest("{\"type\": \"Point\", \"coordinates\": [7.5, 60.2]}\n"));
  CHECK_REFUSED("it is GPX",
                digest("<?xml version=\"1.0\"?>\n<gpx>\n<wpt lat=\"1\" lon=\"2\"/></gpx>"));
  CHECK_REFUSED("it is KML", digest("<kml><coordinates>\n1,2,0\n3,4,0\n</coordinates></kml>"));
  CHECK_REFUSED("it is a workbook", digest("<?xml version=\"1.0\"?><Workbook>\n1,2\n</Workbook>"));
  CHECK_REFUSED("it is well-known text", digest("LINESTRING (1 2, 3 4, 5 6)\n"));
  CHECK_REFUSED("it is a NumPy array", digest("\x93NUMPY\x01"));
}

}  // namespace subtour::test
