export interface Fence {
  language: string
  file: string | undefined
  stage: string | undefined
  text: string
  line: number
}

/** Splits a page into its fenced examples and the text around them. */
export function readPage(markdown: string) {
  const fences: Fence[] = []
  const prose = markdown.replace(/^( *)(`{3,})(.*)\n([^]*?)^\1\2 *$/gm, (_, indent, _marks, info, body, offset) => {
    fences.push({
      language: info.trim().split(' ')[0],
      file: /\bfile=(\S+)/.exec(info)?.[1],
      stage: /\bstage=(\S+)/.exec(info)?.[1],
      text: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: markdown.slice(0, offset).split('\n').length,
    })
    return ''
  })
  return { fences, prose }
}

/** The commands of a `console` fence, each with the output shown below it. */
export function readCommands(text: string) {
  const [before, ...steps] = text.split(/^\$ /m)
  if (before !== '') throw new Error(`a console example must start with "$ ":\n${text}`)
  return steps.map((step) => {
    const [, command, output] = /^((?:.*\\\n)*.*)\n([^]*)$/.exec(step)!
    return { command, output }
  })
}

/** A line `...` stands for any lines. Blanks at the ends of lines cannot be seen on a page, so they do not count. */
export function outputMatches(actual: string, shown: string) {
  const linesOf = (text: string) => (text.trim() === '' ? [] : text.trimEnd().split('\n')).map((line) => line.trimEnd())
  const pattern = linesOf(shown).map((line) =>
    line === '...' ? '(?:[^\\n]*\\n)*?' : `${line.replace(/[^\w\s]/g, '\\$&')}\\n`,
  )
  return new RegExp(`^${pattern.join('')}$`).test([...linesOf(actual), ''].join('\n'))
}

export function relativeLinks(prose: string) {
  const links = prose
    .replace(/(`+).+?\1/g, '')
    .matchAll(/\]\(([^)\s]+)[^)]*\)|\b(?:src|href)="([^"]+)"|^\[.+\]: (\S+)/gm)
  return [...links].map((match) => match[1] ?? match[2] ?? match[3]).filter((link) => !/^[a-z]+:/.test(link))
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(prose: string) {
  return [...prose.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )
}
