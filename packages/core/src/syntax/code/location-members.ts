/** The members of Bison's locations, and what each stands for in Gaur's. */
export const BISON_LOCATION_MEMBERS: ReadonlyMap<string, string> = new Map([
  ['first_line', 'start.line'],
  ['first_column', 'start.column'],
  ['last_line', 'end.line'],
  ['last_column', 'end.column'],
])
