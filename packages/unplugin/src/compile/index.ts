// What lies between the core and a file system. The command shares it, so it imports no bundler.
export { decodeSource, readSource, type Source } from './decode.js'
export { generateFile, type GeneratedFile } from './generate-file.js'
export { toJavaScript } from './to-javascript.js'
export { writeDeclarations, writeFileAtomically } from './write.js'
