// The program that is given damaged files, in a process of its own. It answers each with a verdict.

import { Worker } from 'node:worker_threads'
import { type App, ColonnadeError, createApp, hashWorld, Name } from 'colonnade'
import type { Files } from './formats.ts'
import { TARGETS, type Target } from './targets.ts'

export interface Verdict {
  /** `'failed'` is a file that was accepted, and later gave one of our errors in a frame. */
  outcome: 'accepted' | 'refused' | 'failed' | 'bug'
  detail: string
}

const { watchdog, mostSeconds, mostBytes } = JSON.parse(process.argv[2])
const caseNumber = new Int32Array(new SharedArrayBuffer(4))
new Worker(watchdog, { workerData: { caseNumber, mostSeconds, mostBytes } }).unref()

// Whatever address a damaged file comes to name, nothing leaves the process.
const fetchInline = fetch
globalThis.fetch = async (url) =>
  `${url}`.startsWith('data:') ? fetchInline(url) : new Response(null, { status: 404 })

const ACCIDENTS = [TypeError, RangeError, ReferenceError, URIError, WebAssembly.RuntimeError]

/** The loader and the schedule wrap all that is thrown, so a slip of ours shows as a cause whose words are passed on. */
function accidentIn(error: unknown): unknown {
  if (!(error instanceof ColonnadeError)) return error
  for (let cause = error.cause; cause instanceof Error; cause = cause.cause) {
    // That is how jpeg-js refuses a file.
    if (cause.stack.includes('jpeg-js')) return
    if (ACCIDENTS.some((kind) => cause instanceof kind) && error.message.includes(cause.message)) return cause
  }
}

const errors: unknown[] = []
/** Making an app is most of the cost of a case, so one that a refusal left as it was serves again. */
let spare: { target: Target; app: App; before: string } | undefined

function open(target: Target) {
  const reused = spare
  spare = undefined
  if (reused?.target === target) return reused
  reused?.app.dispose()
  const app = createApp({ capacity: 512, log: { level: 'error', sinks: [({ error }) => error && errors.push(error)] } })
  app.world.spawn(Name({ value: 'bystander' }))
  target.prepare?.(app)
  return { target, app, before: hashWorld(app) }
}

async function judge(target: Target, files: Files): Promise<Verdict> {
  const { app, before } = open(target)
  const buffers = process.memoryUsage().arrayBuffers
  errors.length = 0
  let outcome: Verdict['outcome'] = 'refused'
  try {
    await target.read(app, files)
    outcome = 'failed'
    for (const seconds of [1 / 60, 0.25]) app.step(seconds)
    outcome = 'accepted'
  } catch (error) {
    errors.unshift(error)
  }
  const isChanged = outcome === 'refused' && hashWorld(app) !== before
  // The watchdog sees only the pages that were touched.
  const isGreedy = process.memoryUsage().arrayBuffers - buffers > mostBytes
  if (outcome === 'refused' && !isChanged) spare = { target, app, before }
  else app.dispose()

  const accident = errors.map(accidentIn).find(Boolean)
  if (accident) return { outcome: 'bug', detail: accident.stack ?? String(accident) }
  if (isChanged) return { outcome: 'bug', detail: `It changed the world, and then: ${errors[0]}` }
  if (isGreedy) return { outcome: 'bug', detail: 'It takes too much memory.' }
  return { outcome, detail: String(errors[0] ?? '') }
}

process.on('message', async ({ target, files }) => {
  Atomics.add(caseNumber, 0, 1)
  process.send(await judge(TARGETS[target], files))
})
