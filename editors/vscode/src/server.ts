import * as vscode from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'
import { findProjectsGaur } from './find-server.js'

export const LANGUAGES = ['gaur', 'gaur-scanner']

/** One language server for the window: that of the project of the first grammar to be opened. */
export class Server implements vscode.Disposable {
  readonly #bundled: string
  readonly #output = vscode.window.createOutputChannel('Gaur', { log: true })
  #client: Promise<LanguageClient> | undefined

  constructor(context: vscode.ExtensionContext) {
    this.#bundled = context.asAbsolutePath('dist/bundled-server.js')
  }

  /** Starts it, unless it runs already or no grammar is open. */
  start(): Promise<LanguageClient> | undefined {
    const document = vscode.workspace.textDocuments.find(({ languageId }) => LANGUAGES.includes(languageId))
    return (this.#client ??= document && this.#launch(document))
  }

  async restart(): Promise<void> {
    await this.stop()
    await this.start()
  }

  async stop(): Promise<void> {
    const starting = this.#client
    this.#client = undefined
    // One that failed to start has said so already.
    const client = await starting?.catch(() => undefined)
    await client?.dispose()
  }

  dispose(): void {
    this.#output.dispose()
  }

  async #launch({ uri }: vscode.TextDocument): Promise<LanguageClient> {
    const { isTrusted } = vscode.workspace
    const own = isTrusted && uri.scheme === 'file' ? await findProjectsGaur(uri.fsPath) : undefined
    this.#output.info(own ? `Starting the project's Gaur: ${own}` : 'Starting the bundled Gaur')
    const client = new LanguageClient(
      'gaur',
      'Gaur',
      { module: own ?? this.#bundled, args: ['lsp'], transport: TransportKind.stdio },
      {
        documentSelector: LANGUAGES.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme }))),
        initializationOptions: { ...generatorOptions(), typescript: isTrusted, contentMapper: runsContentMappers() },
        outputChannel: this.#output,
      },
    )
    await client.start()
    return client
  }
}

function generatorOptions(): object {
  const settings = vscode.workspace.getConfiguration('gaur')
  return {
    define: settings.get('define'),
    dialect: settings.get('dialect') ?? undefined,
    warnings: settings.get('warnings'),
  }
}

/**
 * Whether TypeScript 7's own extension is in use, which checks the files of a project's content
 * mappers.
 */
function runsContentMappers(): boolean {
  const isChosen = ['js/ts', 'typescript'].some((section) =>
    vscode.workspace.getConfiguration(section).get<boolean>('experimental.useTsgo'),
  )
  return isChosen && vscode.extensions.getExtension('TypeScriptTeam.native-preview') !== undefined
}
