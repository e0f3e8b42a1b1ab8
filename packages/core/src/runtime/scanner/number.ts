/**
 * `+text.slice(start, end)`, without the slice where that is a short decimal. Up to 15 digits and
 * their power of ten are exact as doubles, so one division rounds correctly (Clinger 1990).
 */
export function yytoNumber(text: string, start: number, end: number): number {
  let digits = 0
  let scale = 0
  let sign = 1
  let code = 0
  let index = start
  for (; index < end; index++) {
    code = text.charCodeAt(index)
    if (code >= 48 && code <= 57) {
      digits = digits * 10 + code - 48
      scale *= 10
    } else if (code === 46 && !scale) scale = 1
    else if (code === 45 && index === start) sign = -1
    else break
  }
  return index < end || code < 48 || end - start > 15 ? +text.slice(start, end) : (sign * digits) / (scale || 1)
}
