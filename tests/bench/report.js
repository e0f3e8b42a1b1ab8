const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3))

export function heading(text) {
  console.log(`\n${text}`)
}

/** One line of the report, with the verdict if it has a target: `{ atLeast }` or `{ atMost }`. */
export function row(name, value, unit, { atLeast, atMost } = {}) {
  const isMet = value >= (atLeast ?? 0) && value <= (atMost ?? Infinity)
  const bound = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`
  const verdict = (atLeast ?? atMost) === undefined ? '' : `${bound}: ${isMet ? 'met' : 'MISSED'}`
  console.log(`  ${name.padEnd(44)}${figure(value).padStart(8)} ${unit.padEnd(8)}${verdict}`.trimEnd())
}

/** A bar chart of `{ title: { contender: megabytes per second } }` that reads on a light or a dark page. */
export function chart(groups) {
  const top = Math.max(...Object.values(groups).flatMap(Object.values))
  let y = 0
  const parts = Object.entries(groups).flatMap(([title, speeds]) => [
    `<text x="0" y="${(y += 30) - 8}" font-weight="bold">${title}</text>`,
    ...Object.entries(speeds)
      .sort((a, b) => b[1] - a[1])
      .map(([name, speed]) => {
        const width = Math.round((420 * speed) / top)
        y += 22
        return (
          `<text x="100" y="${y - 7}" text-anchor="end">${name}</text>` +
          `<rect x="108" y="${y - 20}" width="${width}" height="17" rx="2" fill="${name === 'Gaur' ? '#d9622b' : '#9aa4b0'}"/>` +
          `<text x="${114 + width}" y="${y - 7}">${figure(speed)} MB/s</text>`
        )
      }),
  ])
  const frame = `xmlns="http://www.w3.org/2000/svg" width="620" height="${y + 6}" font-family="sans-serif" font-size="13" fill="#747c86"`
  return `<svg ${frame}>\n${parts.join('\n')}\n</svg>\n`
}
