#!/usr/bin/env node
import module from 'node:module'

// Node 22 and later can keep compiled code between runs. That only helps what is loaded afterwards: hence import().
;(module as { enableCompileCache?: () => void }).enableCompileCache?.()

const { main } = await import('./main.js')
process.exitCode = await main(process.argv.slice(2))
