// What each directive means, in Markdown. A test fails if the core has one that is not here.

export const GRAMMAR_DIRECTIVES: Readonly<Record<string, string>> = {
  '%code': 'Module-level code. `top`, `imports`, `requires` or `provides` before the braces says how early it comes.',
  '%debug': 'The same as `%define parse.trace`.',
  '%default-prec': 'A rule has the precedence of its last token. This is the default.',
  '%define': 'Sets a variable, as in `%define lr.type ielr`.',
  '%defines': 'The old name of `%header`.',
  '%destructor': 'Code that runs when the parser discards the value of one of these symbols or tags.',
  '%dprec': 'Under GLR, of two readings of the same text the rule with the higher number wins.',
  '%empty': 'Says that this alternative is meant to have no symbols.',
  '%expect': 'The number of shift/reduce conflicts that the grammar, or this rule, is meant to have.',
  '%expect-rr': 'Under GLR, the number of reduce/reduce conflicts that the grammar, or this rule, is meant to have.',
  '%fallback':
    'As in `%fallback NAME IF ELSE`: a listed token that cannot come next is taken as the first, if that can.',
  '%file-prefix': 'The start of the names of the files that the command writes.',
  '%glr-parser': 'Makes a GLR parser, which follows every side of a conflict.',
  '%header': 'Has the command write type declarations too.',
  '%initial-action': 'Code that runs at the start of each parse.',
  '%inline': 'Defines a rule that makes no nonterminal: its alternatives are pasted into the rules that use it.',
  '%language': 'The language of the output.',
  '%left': 'A level of precedence, above those before it. `a + b + c` is `(a + b) + c`.',
  '%lex': 'Begins the scanner, which ends at `/lex`.',
  '%lex-param': 'Adds a parameter that the scanner sees, as in `{strict: boolean}`.',
  '%locations': 'Keeps the location of each symbol, even if no action uses `@`.',
  '%merge': 'Under GLR, names the function that joins the values of two readings of the same text.',
  '%missing': 'Code that sets `$$` for one of these tokens or tags when `parse.repair` inserts it.',
  '%no-default-prec': 'A rule has a precedence only through `%prec`.',
  '%no-lines': 'Has the command write no map from the parser back to the grammar.',
  '%nonassoc': 'A level of precedence, above those before it. `a < b < c` is a syntax error.',
  '%nondeterministic-parser': 'The same as `%glr-parser`.',
  '%nterm': 'Declares nonterminals, and perhaps their type.',
  '%output': 'The name of the file that the command writes.',
  '%param': 'Adds a parameter that both the parser and the scanner see.',
  '%parse-param': 'Adds a parameter of `parse`, which actions see.',
  '%prec': 'Gives this rule the precedence of that token.',
  '%precedence': 'A level of precedence, above those before it, with no associativity.',
  '%printer': 'Code that shows the value of one of these symbols or tags in a trace.',
  '%require': 'The oldest version of Bison that can read this grammar.',
  '%right': 'A level of precedence, above those before it. `a = b = c` is `a = (b = c)`.',
  '%rule': 'Defines a rule with parameters, as in `%rule pair(X, Y): X Y;`.',
  '%skeleton': 'Chooses the kind of parser by the name that Bison has for it, such as `"glr.c"`.',
  '%start': 'The start symbol, or several. By default it is that of the first rule.',
  '%token': 'Declares tokens, each perhaps with a type, a code and an alias: `%token <number> NUM 300 "number"`.',
  '%token-table': 'Exports `yytname`, the names of the symbols.',
  '%type': 'Gives symbols the type of their values.',
  '%union': 'Declares the types of values as members, which tags then name.',
  '%verbose': 'Has the command write a report on the automaton too.',
  '%yacc': 'Has the command name its files as Yacc does.',
}

const START_CONDITIONS = {
  '%s': 'Declares start conditions in which the rules without a prefix apply too.',
  '%x': 'Declares start conditions in which only the rules with that prefix apply.',
}

export const SCANNER_DIRECTIVES: Readonly<Record<string, string>> = {
  ...START_CONDITIONS,
  '%option': 'Sets options of the scanner, such as `case-insensitive`.',
  '%top': 'Module-level code that comes before the rest of the scanner.',
}

export const JISON_DIRECTIVES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['%left', '%lex', '%nonassoc', '%prec', '%right', '%start'].map((name) => [name, GRAMMAR_DIRECTIVES[name]]),
  ),
  '%ebnf': 'Allows groups, `?`, `*` and `+` in the rules.',
  '%options': 'Sets options of the parser, such as `token-stack`.',
  '%parse-param': 'Names further arguments of `parse`, which actions see.',
}

export const JISON_SCANNER_DIRECTIVES: Readonly<Record<string, string>> = {
  ...START_CONDITIONS,
  '%options': 'Sets options of the lexer, such as `flex` or `case-insensitive`.',
}
