import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { launchBrowser } from '../tools/browser.ts'
import { serveBuilt } from '../tools/built-server.ts'
import { type MemoryResult, measureMemory, type Result, runMatch } from './match.ts'
import { WORKLOADS, type Workload } from './workloads.ts'

const USAGE = `Usage: npm run bench -- <${Object.keys(WORKLOADS).join(' | ')} | all> [--json] [--peers a,b] [--smoke]

  --json    end with one line of JSON, in milliseconds
  --peers   run only these peers
  --smoke   a hundredth of the size and one turn: shows that it runs, and measures nothing`

const { positionals, values: flags } = parseArgs({
  allowPositionals: true,
  options: { json: { type: 'boolean' }, smoke: { type: 'boolean' }, peers: { type: 'string' } },
})
const names = positionals[0] === 'all' ? Object.keys(WORKLOADS) : positionals
if (names.length === 0 || !names.every((name) => Object.hasOwn(WORKLOADS, name))) {
  console.error(USAGE)
  process.exit(1)
}

const effort = flags.smoke
  ? { turns: 1, warmUpTurns: 0, framesUntilCompiled: 0, framesUntilSteady: 0 }
  : { turns: 6, warmUpTurns: 1, framesUntilCompiled: 600, framesUntilSteady: 4000 }

const server = await serveBuilt(import.meta.dirname)
const browser = await launchBrowser()
try {
  for (const name of names) await runWorkload(name)
} finally {
  await browser.close()
  await server.close()
}

async function runWorkload(name: string): Promise<void> {
  const full = WORKLOADS[name]
  const workload: Workload = {
    ...full,
    peers: full.peers.filter((peer) => flags.peers?.split(',').includes(peer) ?? true),
    ...(flags.smoke ? { size: full.size / 100, frames: 2 } : {}),
  }
  console.log(
    `${name}: Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}; the GPU is software.`,
  )
  const matches: Result[][] = []
  for (const scene of workload.scenes) {
    matches.push(await runMatch(browser, server.url, workload, scene, effort))
    printMatch(scene, matches[matches.length - 1], workload)
  }
  const means = matches[0].map(({ id }, side) => ({ id, ms: geometricMean(matches.map((match) => match[side].main)) }))
  if (matches.length > 1) {
    console.log('geometric mean')
    console.table(
      Object.fromEntries(means.map(({ id, ms }) => [id, { ms: round(ms), 'x ours': round(ms / means[0].ms) }])),
    )
  }
  if (workload.measuresMemory) printMemory(await measureMemory(browser, server.url, workload, effort))
  if (flags.json) {
    const peers = Object.fromEntries(means.slice(1).map(({ id, ms }) => [id, round(ms)]))
    console.log(JSON.stringify({ workload: name, colonnade: round(means[0].ms), peers }))
  }
}

function printMatch(scene: string, results: readonly Result[], { rate }: Workload): void {
  const rows = results.map(({ id, main, whole, build, outcome }) => [
    id,
    {
      'main thread ms': round(main),
      'x ours': round(main / results[0].main),
      'whole frame ms': round(whole),
      ...(build === undefined ? {} : { 'build ms': round(build) }),
      ...outcome,
      ...(rate && { [`million ${rate}/s`]: round(outcome[rate] / main / 1000) }),
    },
  ])
  console.log(scene)
  console.table(Object.fromEntries(rows))
}

function printMemory({ bytesPerEntity, allocations }: MemoryResult): void {
  const largest = [...allocations].sort((a, b) => b[1] - a[1])
  const total = largest.reduce((sum, [, bytes]) => sum + bytes, 0)
  const sources = largest.slice(0, 6).map(([source, bytes]) => `${source || 'anonymous'} ${Math.round(bytes)}`)
  const { resident, reserved } = bytesPerEntity
  console.log(`An entity costs ${Math.round(resident)} bytes of memory in use, of ${Math.round(reserved)} reserved.`)
  console.log(`A frame allocates ${Math.round(total)} bytes of heap (${sources.join(', ')}).`)
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)
}

function round(value: number): number {
  return Number(value.toPrecision(3))
}
