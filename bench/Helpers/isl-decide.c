/* isl-decide ROUNDS: takes two sets from standard input, a domain and a body. Each round reads them anew and decides the
   sentence. It prints "holds" or "fails", and the seconds that the last round took after reading.
   Without an argument, it prints isl's version. */
#include <isl/set.h>
#include <isl/version.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const char *next_set(void) {
  char *line = NULL;
  size_t size = 0;
  while (getline(&line, &size, stdin) > 0)
    if (line[0] != '#') return line;
  exit(1);
}

int main(int argc, char **argv) {
  if (argc < 2) return puts(isl_version()) < 0;
  const char *domain_text = next_set(), *body_text = next_set();
  isl_ctx *context = isl_ctx_alloc();
  struct timespec start, end;
  isl_bool holds = isl_bool_error;
  for (int round = atoi(argv[1]); round > 0; round--) {
    isl_set *domain = isl_set_read_from_str(context, domain_text), *body = isl_set_read_from_str(context, body_text);
    clock_gettime(CLOCK_MONOTONIC, &start);
    isl_set *solvable = isl_set_params(body);
    holds = isl_set_is_subset(domain, solvable);
    clock_gettime(CLOCK_MONOTONIC, &end);
    isl_set_free(domain);
    isl_set_free(solvable);
  }
  if (holds == isl_bool_error) return 1;
  printf("%s %.7f\n", holds ? "holds" : "fails", end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9);
}
