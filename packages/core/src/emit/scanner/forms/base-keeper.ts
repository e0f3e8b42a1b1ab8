import type { CharacterSet } from '../../../syntax/scanner/character-set.js'
import type { Writer } from '../../writer.js'
import type { Outcomes } from '../outcomes.js'
import type { Keeper } from './form.js'

/** What most keepers do alike. Above all, `yyscan` goes round a loop until a match gives a token. */
export abstract class BaseKeeper {
  readonly features: Keeper['features'] = {}
  readonly nextMatch: string = 'continue yynext'
  readonly atEnd: string = 'yystart >= yysource.length'
  readonly hasFirstCode: boolean = false
  /** The statements that ready the keeper for a text. */
  protected abstract readonly opening: readonly string[]
  readonly #maySkip: boolean

  constructor({ maySkip }: Outcomes) {
    this.#maySkip = maySkip
  }

  get isStateless(): boolean {
    return this.opening.length === 0
  }

  writeHelpers(_out: Writer): void {}

  writeOpeners(out: Writer, attach: () => void): void {
    out.block('function yyopenText(yyinput: YYInput): void', () => {
      for (const statement of this.opening) out.line(statement)
      attach()
    })
  }

  writeLoop(out: Writer, writeMatch: () => void): void {
    if (this.#maySkip) out.block('yynext: for (;;)', writeMatch)
    else writeMatch()
  }

  neverFirst(_condition: number): CharacterSet {
    return []
  }
}
