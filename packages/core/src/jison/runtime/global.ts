/** What `this` is at the top of a script. A constant, so that it can no more be declared or assigned than `this`. */
export const yyjisonGlobal: unknown = globalThis
