/** Bounds a search by counting its steps. A clock would make the result depend on the machine. */
export class Budget {
  #left: number

  constructor(steps: number) {
    this.#left = steps
  }

  get exhausted(): boolean {
    return this.#left < 0
  }

  spend(steps: number): void {
    this.#left -= steps
  }
}
