/** `content-visibility` skips the cards out of sight, which keeps thousands of states usable. */
export const PAGE_CSS = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --line: #dde1e7; --text: #1d232c; --faint: #626c7a;
  --link: #1f5fc4; --token: #13764e; --dot: #d1480c; --alarm: #b3261e; --alarm-tint: #fdeceb; --mark: #fff3c4;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151a; --card: #1a1f26; --line: #2d343f; --text: #dde3ec; --faint: #919cad;
    --link: #82b1ff; --token: #6fd3a3; --dot: #ff9d5c; --alarm: #ff9c94; --alarm-tint: #402222; --mark: #453b16;
  }
}
* { box-sizing: border-box }
html { scroll-padding-top: 4.5rem }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.55 system-ui, sans-serif }
a { color: var(--link); text-decoration: none }
a:hover { text-decoration: underline }
nav {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 1.25rem; align-items: baseline;
  padding: 0.6rem max(1rem, 50% - 36rem); background: var(--card); border-bottom: 1px solid var(--line);
}
h1 { margin: 0 auto 0 0; font: bold 1.05rem var(--mono); overflow-wrap: anywhere }
h2 { margin: 2.25rem 0 0.75rem; font-size: 1.3rem }
h3 { margin: 0; font: bold 14px/1.55 var(--mono); overflow-wrap: anywhere }
main { max-width: 74rem; margin: auto; padding: 1.25rem 1rem 4rem }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: 0.75rem; margin: 0 }
dl div, section { background: var(--card); border: 1px solid var(--line); border-radius: 8px; padding: 0.7rem 1rem }
dt { color: var(--faint); font-size: 13px }
dd { margin: 0; font-size: 1.35rem; font-weight: 600 }
.alarm dd { color: var(--alarm) }
section { margin: 0.6rem 0; content-visibility: auto; contain-intrinsic-size: auto 9rem }
section:target { border-color: var(--link); box-shadow: 0 0 0 2px var(--link) }
li:target { background: var(--mark); border-radius: 4px }
section > header { display: flex; flex-wrap: wrap; gap: 0.2rem 0.7rem; align-items: baseline; margin-bottom: 0.4rem }
.aside { margin-left: auto; color: var(--faint); font-size: 13px; word-spacing: 0.15em }
.aside details { display: inline-block; vertical-align: top }
.halves { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 0.6rem 2rem; align-items: start }
@media (max-width: 50rem) { .halves { grid-template-columns: minmax(0, 1fr) } }
.rules, .actions, .tokens, pre, code { font: 13px/1.65 var(--mono) }
.rules { margin: 0; padding: 0; list-style: none }
.rules li { display: flex; gap: 1.5ch; overflow-wrap: anywhere }
.rules li > a { flex: none; min-width: 4ch; color: var(--faint); text-align: right }
.lookaheads { display: inline-block; color: var(--faint); vertical-align: top }
.diagram, pre { margin: 0; overflow: auto }
.diagram { max-height: 36rem }
.diagram svg { display: block }
.actions > * + * { margin-top: 0.45rem }
.actions p { margin-block: 0 }
table { border-collapse: collapse }
td, th { padding: 0 2ch 0 0; text-align: left; vertical-align: top }
.actions table { width: 100%; table-layout: fixed; overflow-wrap: anywhere }
.actions td:first-child { width: 36% }
.tokens { width: 100% }
.tokens th { color: var(--faint); font-family: system-ui, sans-serif }
.tokens td { padding-block: 0.15rem; border-top: 1px solid var(--line) }
.tokens td:first-child { overflow-wrap: break-word }
.tokens td:nth-child(3) { white-space: nowrap }
summary { color: var(--faint); cursor: pointer }
.example > summary { color: inherit; margin: 0.2rem 0 }
.example pre { margin: 0.5rem 0; padding: 0.6rem 0.9rem; border-radius: 6px; background: var(--page) }
.token { color: var(--token) }
.dot { color: var(--dot) }
.faint { color: var(--faint) }
.badge {
  padding: 0.1em 0.6em; border-radius: 1em; background: var(--alarm-tint); color: var(--alarm);
  font: 12px system-ui, sans-serif; white-space: nowrap;
}
`
