// Every rule merges, and a value lists the readings of its symbol, so the result shows the whole parse forest.
import { printGrammar, type RandomGrammar } from '../support/random-grammar.js'

export function printMerging(grammar: RandomGrammar, declarations: string, epilogue: string) {
  const action = ({ rhs }: { rhs: string[] }, index: number) =>
    `$$ = rule(${index}); ${rhs.map((_, at) => `$$ = add($$, $${at + 1});`).join(' ')} $$ = finish($$);`
  const source = printGrammar(grammar, { declarations: `%glr-parser ${declarations}`, action, epilogue })
  return source.replaceAll(' { $$ = rule(', ' %merge <either> { $$$$ = rule(')
}

export const TS_EPILOGUE = `
const rule = (index) => ['(' + index]
const add = (lefts, rights) => lefts.flatMap((left) => rights.map((right) => left + ' ' + right))
const finish = (readings) => readings.map((reading) => reading + ')')
const either = (a, b) => [...a, ...b]`

export const C_DECLARATIONS = `%define api.value.type {char *}
%code top { char *rule(int), *add(char *, char *), *finish(char *), *either(char *, char *), *last; }
%code top { int yylex(void); void yyerror(const char *); }
%destructor { last = $$; } n0`

// A value is its readings, each ended by a line feed. The start symbol's is the last to be destroyed.
export const C_EPILOGUE = String.raw`
#include <stdio.h>
#include <string.h>
static const char *text;
static char *format(const char *pattern, const char *a, const char *b) {
  char *result = malloc(strlen(a) + strlen(b) + 9); sprintf(result, pattern, a, b); return result; }
static char *combine(const char *pattern, char *lefts, char *rights) {
  char *result = "", *a, *b, *left, *right;
  for (left = strtok_r(strdup(lefts), "\n", &a); left; left = strtok_r(0, "\n", &a))
    for (right = strtok_r(strdup(rights), "\n", &b); right; right = strtok_r(0, "\n", &b))
      result = format("%s%s", result, format(pattern, left, right));
  return result;
}
char *rule(int index) { char *result = malloc(9); sprintf(result, "(%d\n", index); return result; }
char *add(char *lefts, char *rights) { return combine("%s %s\n", lefts, rights); }
char *finish(char *readings) { return combine("%s%s\n", readings, ")"); }
char *either(char *a, char *b) { return format("%s%s", a, b); }
int yylex(void) { yylval = strndup(text, 1); return *text ? *text++ : 0; }
void yyerror(const char *message) {}
int main(int count, char **inputs) {
  for (int input = 1; input < count; input++) { text = inputs[input]; printf("%s--\n", yyparse() ? "" : last); }
}`
