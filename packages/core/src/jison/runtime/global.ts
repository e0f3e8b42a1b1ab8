/** Stands for `this` at the top of a script. It is a constant, since `this` cannot be assigned. */
export const yyjisonGlobal: unknown = globalThis
