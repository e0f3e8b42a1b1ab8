import type { JSX } from 'preact'

/** An item or a sentence, with its dot brought out. */
export function Dotted({ text }: { readonly text: string }): JSX.Element {
  const at = text.search(/(?<=^| )•(?= |$)/)
  if (at < 0) return <code>{text}</code>
  return (
    <code>
      {text.slice(0, at)}
      <b class="dot">•</b>
      {text.slice(at + 1)}
    </code>
  )
}
