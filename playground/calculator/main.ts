import parser from './calc.y'
import grammar from './calc.y?raw'

const input = document.querySelector('input')!
const output = document.querySelector('output')!

function evaluate(): void {
  const result = parser.tryParse(input.value)
  input.ariaInvalid = String(!result.ok)
  output.value = result.ok ? `= ${result.value}` : `${result.errors[0].reason}\n${result.errors[0].frame}`
}

function showGrammar(text: string): void {
  document.querySelector('pre')!.textContent = text
}

input.addEventListener('input', evaluate)
evaluate()
showGrammar(grammar)

// The parser above is swapped with no help from this page. These lines only spare you a keystroke to see it.
import.meta.hot?.on('vite:afterUpdate', evaluate)
import.meta.hot?.accept('./calc.y?raw', (module) => showGrammar(module!.default))
