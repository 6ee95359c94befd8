#!/usr/bin/env node
import { messageOf } from '../../ecs/errors.ts'
import { create } from './create/create.ts'
import { dispatch } from './dispatch.ts'
import { inspect } from './inspect.ts'
import { render } from './render/render.ts'
import { schema } from './schema.ts'
import { printable } from './text.ts'

function fail(error: unknown): void {
  process.exitCode = 1
  process.stderr.write(`colonnade: ${printable(messageOf(error).replace(/\s*\n\s*/g, ' '))}\n`)
}

// A reader such as `head` closes the pipe once it has seen enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error))
process.stderr.on('error', () => {})

dispatch([create, inspect, render, schema], process.argv.slice(2)).then(
  (lines) => process.stdout.write(`${lines.map(printable).join('\n')}\n`),
  fail,
)
