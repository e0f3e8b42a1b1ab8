export function codeBlock(text: string, language: string): string {
  return `\`\`\`${language}\n${text}\n\`\`\``
}

/** The text may hold backticks. */
export function inlineCode(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``
}

export function paragraphs(...texts: (string | false | undefined)[]): string {
  return texts.filter(Boolean).join('\n\n')
}
