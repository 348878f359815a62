/* measure SECONDS INPUT COMMAND...: runs a command, kills it at the limit, and adds a line to its output:
   the seconds from spawn to exit, the peak resident kilobytes, and the exit status (-1 at the limit).

   This is a small native program because a child's peak memory starts at that of its parent, and because a managed
   parent would add about as much time as a short run takes. */
#define _DEFAULT_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>

extern char **environ;

static volatile sig_atomic_t late;

static void ring(int signal) { late = signal; }

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  if (argc < 4) return 2;
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, 0, argv[2], O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, 2, "/dev/null", O_WRONLY, 0);

  /* The timer repeats, in case its first signal comes before the wait. */
  long micros = atof(argv[1]) * 1e6 + 1;
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = ring}, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 10000}, {micros / 1000000, micros % 1000000}}, NULL);

  pid_t child;
  int status;
  struct rusage usage;
  double start = now();
  if (posix_spawnp(&child, argv[3], &files, NULL, argv + 3, environ) != 0) return 1;
  while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR) kill(child, SIGKILL);
  double seconds = now() - start;
  int code = WIFEXITED(status) ? WEXITSTATUS(status) : late ? -1 : 128 + WTERMSIG(status);
  setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
  printf("\n%.7f %ld %d", seconds, usage.ru_maxrss, code);
}
