/* Runs Bison's parser over ready tokens for some seconds, and prints its passes for each second of CPU time. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include "in-c.tab.c"

/* Each statement ends in a 0. */
static const int codes[] = {
#include "codes.h"
};
static const int *next;

static int yylex(YYSTYPE *value) {
  *value = 0;
  return *next++;
}

static void yyerror(const char *message) {
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static void pass(void) {
  for (next = codes; next < codes + sizeof codes / sizeof *codes;) yyparse();
}

int main(int count, char **arguments) {
  double wanted = count > 1 ? atof(arguments[1]) : 1, seconds;
  int passes = 0;
  /* Warms the caches, as the other contenders' are. */
  pass();
  clock_t start = clock();
  do {
    pass();
    passes++;
    seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  } while (seconds < wanted);
  printf("%f\n", passes / seconds);
  return 0;
}
