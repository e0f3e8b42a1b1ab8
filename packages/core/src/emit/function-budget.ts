/**
 * V8 does not optimise a function of more than 61,440 bytes of bytecode. Half leaves room for a
 * wrong estimate.
 */
export const FUNCTION_BUDGET = 30_000
