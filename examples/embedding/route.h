/* The solver behind a C interface. Any number of threads may call it. */
#ifndef ROUTE_H
#define ROUTE_H

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTNEXTLINE(performance-enum-size): C has no way to choose it. */
enum { ROUTE_OK, ROUTE_BAD_INPUT, ROUTE_FAILED };

/* Fills `route` with n stops from stop 0, and sets `length`. `distances[a * n + b]` is the distance
 * from a to b, and infinity forbids that edge. With 0 for `seconds` the solver ends by itself. */
int route_solve(int n, const double* distances, double seconds, int* route, double* length);

/* Why this thread's last call has failed. */
const char* route_error(void);

#ifdef __cplusplus
}
#endif

#endif
