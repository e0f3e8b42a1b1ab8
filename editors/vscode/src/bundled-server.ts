// The server for projects that have no Gaur of their own, or are not trusted.
import { startLanguageServer } from '#language-server'

startLanguageServer()
