// A content mapper: TypeScript 7.1 starts this process and asks it for the TypeScript that a grammar stands for.
// The protocol is described by schemas/contentmapper.schema.json in the typescript package.
import { serve, type Methods } from './json-rpc.js'
import { describeLinkedFiles } from './linked-files.js'
import { transform, type MapperOptions } from './transform.js'

interface InProject {
  readonly projectHandle: string
}

interface Opening extends InProject {
  readonly configFileName: string
  readonly options?: Record<string, unknown> | null
}

interface FileToMap extends InProject {
  readonly fileName: string
  readonly content: string
}

const optionsByProject = new Map<string, MapperOptions>()

function openProject({ projectHandle, configFileName, options }: Opening): object {
  const entries = Object.entries(options ?? {})
  optionsByProject.set(projectHandle, Object.fromEntries(entries.filter(isValid)))
  const messageText = `the options are "define", an object or a list of strings, and "dialect", "bison" or "jison"`
  const invalid = entries.filter((entry) => !isValid(entry))
  return {
    ...describeLinkedFiles(configFileName),
    optionDiagnostics: invalid.map(([name]) => ({ path: [name], messageText, code: 2 })),
  }
}

function isValid([name, value]: [string, unknown]): boolean {
  if (name === 'dialect') return value === 'bison' || value === 'jison'
  return name === 'define' && isDefinitions(value)
}

function isDefinitions(value: unknown): boolean {
  if (Array.isArray(value)) return value.every((item) => typeof item === 'string')
  return typeof value === 'object' && value !== null && Object.values(value).every((item) => typeof item !== 'object')
}

function transformFile({ projectHandle, fileName, content }: FileToMap): object {
  return transform(fileName, content, optionsByProject.get(projectHandle) ?? {})
}

const methods: Methods = new Map(
  Object.entries({
    initialize: () => ({ positionEncoding: 'utf-16', diagnosticSource: 'gaur' }),
    openProject,
    closeProject: ({ projectHandle }: InProject) => void optionsByProject.delete(projectHandle),
    transform: transformFile,
  }),
)

await serve(process.stdin, process.stdout, methods)
