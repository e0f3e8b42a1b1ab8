/** The nearest number from 0 to `highest`; 0 if there is none. */
export function clamp(value: number, highest: number): number {
  return Math.max(Math.min(value, highest), 0)
}
