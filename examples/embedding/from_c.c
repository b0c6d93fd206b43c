#include <math.h>
#include <stdio.h>

#include "route.h"

int main(void) {
  double minutes[4 * 4] = {0, 9, 1, 9, 9, 0, 9, 2, 9, 3, 0, 9, 4, 9, 9, 0};
  int route[4];
  double length = 0;
  if (route_solve(4, minutes, 0, route, &length) != ROUTE_OK) return 1;
  printf("%d %d %d %d: %g minutes\n", route[0], route[1], route[2], route[3], length);

  minutes[1] = NAN;
  if (route_solve(4, minutes, 0, route, &length) != ROUTE_BAD_INPUT) return 1;
  printf("refused: %s\n", route_error());
  return 0;
}
