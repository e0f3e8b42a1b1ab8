/* A file of settings. The grammar says what one looks like,
   grammar.l splits it into tokens, and all that is learnt
   goes to the driver, which both are given. */

%code imports {
import type { Driver, Setting } from './driver.js'
}

%param {driver: Driver}

%token <string> NAME "name" TEXT "text"
%token <number> INTEGER "integer"
%type <Setting> value term

%%

file
  : %empty
  | file NAME '=' value ';'   { driver.settings.set($NAME, $value) }
  | file error ';'            { yyerrok }
  ;

value
  : term
  | value '+' term   { $$ = typeof $1 === 'number' && typeof $3 === 'number' ? $1 + $3 : `${$1}${$3}` }
  ;

term
  : INTEGER   { $$ = $1 }
  | TEXT      { $$ = $1 }
  | NAME
    {
      const setting = driver.settings.get($NAME)
      if (setting === undefined) yyerror(`${$NAME} is not set`, @NAME)
      $$ = setting ?? ''
    }
  ;
