#!/usr/bin/env bash
# An outside project builds and runs the three users' examples, as translation units of one program,
# from each form in which the library is handed out.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
quietly() { "$@" >log.txt 2>&1 || fail "$*: $(tail -n 30 log.txt)"; }

quietly cmake -S "$root" -B library -G Ninja -DSUBTOUR_PROGRAM=OFF
quietly cpack -B packages --config library/CPackConfig.cmake
quietly cpack -B packages --config library/CPackSourceConfig.cmake
dpkg-deb -x packages/subtour_*.deb debian
tar -xzf packages/subtour-*.tar.gz
mv subtour-*/ archive
cp -r archive repository
git -C repository init -q
git -C repository add -A
git -C repository -c user.name=test -c user.email=test@localhost commit -qm archive

mkdir user
cp "$root"/examples/{one_operator.cpp,custom_ga.cpp,good_tour.cpp,scatter.hpp} user
sed -i 's/int main(/int first(/' user/one_operator.cpp
sed -i 's/int main(/int second(/' user/custom_ga.cpp
sed -i 's/int main(int argc, char\*\* argv) {/int first(), second();\n& first(); second();/' user/good_tour.cpp
sed -i '$s/}/return 0; }/' user/one_operator.cpp user/custom_ga.cpp
echo 'int first(), second(); int main() { return first() + second(); }' >user/main.cpp
cp "$root"/{tests/build/compiled_solver.cpp,examples/own_operator.cpp} user
cat >user/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.21)
project(user CXX)
if(URL)
  include(FetchContent)
  FetchContent_Declare(subtour GIT_REPOSITORY \${URL} GIT_TAG $(git -C repository rev-parse HEAD))
  FetchContent_MakeAvailable(subtour)
  add_executable(user $root/examples/one_operator.cpp)
  target_link_libraries(user PRIVATE subtour::subtour)
else()
  find_package(subtour 1.0 REQUIRED)
  add_executable(user one_operator.cpp custom_ga.cpp good_tour.cpp)
  add_executable(compiled_solver compiled_solver.cpp)
  find_package(benchmark REQUIRED)
  add_executable(own_operator own_operator.cpp)
  target_link_libraries(own_operator PRIVATE subtour::subtour benchmark::benchmark)
  target_link_libraries(user PRIVATE subtour::compiled)
  target_link_libraries(compiled_solver PRIVATE subtour::compiled)
  add_subdirectory($root/examples/embedding embedding)
endif()
END

# runs PROGRAM LINES
runs() { same "lines of lengths from $1" "$("$1" "$root/examples/stops.csv" | grep -c '^length')" "$2"; }

read -ra flags <<<"$(PKG_CONFIG_PATH=debian/usr/share/pkgconfig pkg-config --cflags subtour)"
diff -r "${flags[0]#-I}/subtour" archive/include/subtour
"${CXX:-c++}" -std=c++20 -I archive/include user/{one_operator,custom_ga,main}.cpp -o bare &
quietly cmake -S user -B installed -G Ninja -DCMAKE_PREFIX_PATH="$scratch/debian/usr"
quietly cmake -S user -B fetched -G Ninja -DURL="file://$scratch/repository"
same "steps of a build that fetches" "$(ninja -C fetched -n | grep -c '^\[')" 2
quietly ninja -C installed
quietly ninja -C fetched
wait $!
runs ./bare 3
runs installed/user 4
runs fetched/user 2
installed/compiled_solver || fail "the solver that was compiled once"

library=installed/embedding/libroute.so
same "the exports of the shared library" "$(nm -D --defined-only $library | awk '{ print $3 }' | xargs)" "route_error route_solve"
same "a call from C" "$(installed/embedding/from_c | cut -d' ' -f1-5 | xargs)" "0 2 1 3: 10 refused: the distance between cities"
python=(env PYTHONDONTWRITEBYTECODE=1 PYTHONPATH="$root/examples/embedding" /usr/bin/python3)
same "a call from Python" "$("${python[@]}" -m from_python $library)" "([0, 2, 1, 3], 10.0)"
same "a call with NumPy, and an error" "$("${python[@]}" -c "
import numpy, from_python
solver = from_python.Solver('$library')
print(solver.solve(abs(numpy.subtract.outer(range(30), range(30))).T)[1])
try:
    solver.solve(numpy.full((3, 3), numpy.inf))
except ValueError as error:
    print(str(error)[:14])" | xargs)" "58.0 no tour exists"

holds "the lines of a new operator's trial" "$(wc -l <user/own_operator.cpp) < 30"
quietly installed/own_operator --benchmark_min_time=0.01
same "benchmarks of the two crossovers" "$(grep -cE '^(mine|spx)/.*per_city' log.txt)" 6
same "rows of their comparison" "$(grep -cE '^\| 60 points \| (mine|spx) \| 6 \|.* bound ' log.txt)" 2
same "bands in its plot" "$(grep -c '<polygon' comparison.svg)" 2
echo "The packages work."
