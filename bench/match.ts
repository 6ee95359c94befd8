import type { Browser, Page } from 'playwright'
import { allocationsPerFrame, type Held, heldBytes } from './memory.ts'
import type {} from './page.ts'
import type { Workload } from './workloads.ts'

export interface Result {
  readonly id: string
  /** Median milliseconds. */
  readonly main: number
  readonly whole: number
  readonly build?: number
  readonly outcome: Record<string, number>
}

export interface MemoryResult {
  readonly bytesPerEntity: Held
  /** Bytes for each frame, by function. */
  readonly allocations: Map<string, number>
}

export interface Effort {
  readonly turns: number
  /** Turns that are run first and not counted, while the compilers warm up. */
  readonly warmUpTurns: number
  /** Frames of a small world that are run before time is measured. */
  readonly framesUntilCompiled: number
  /** The same, before memory is measured. */
  readonly framesUntilSteady: number
}

/** Sphere tests in 32 and 64 bits differ for a few things that graze the frustum. */
const TOLERANCE = 0.001

/** Runs one scene: the contenders take turns, so that a slow spell of the machine falls on them all. */
export async function runMatch(
  browser: Browser,
  url: string,
  workload: Workload,
  scene: string,
  effort: Effort,
): Promise<Result[]> {
  const sides = []
  for (const id of ['colonnade', ...workload.peers]) {
    const page = await openPage(browser, url, workload, id, scene, effort.framesUntilCompiled)
    await page.evaluate(() => bench.create())
    sides.push({ id, page, main: [] as number[], whole: [] as number[], build: [] as number[] })
  }
  for (let turn = -effort.warmUpTurns; turn < effort.turns; turn++) {
    for (const { page, main, whole, build } of sides) {
      const buildTimes = await page.evaluate(() => bench.timeBuild())
      const times = await page.evaluate(({ frames, repeats = 1 }) => bench.time(frames, repeats), workload)
      if (turn < 0) continue
      main.push(...times.main)
      whole.push(...times.whole)
      build.push(...buildTimes)
    }
  }
  const results: Result[] = []
  for (const { id, page, main, whole, build } of sides) {
    const outcome = await page.evaluate(() => bench.outcome())
    results.push({ id, main: median(main), whole: median(whole), build: median(build), outcome })
    await page.close()
  }
  checkSameWork(results, workload)
  return results
}

/** What our side holds for each entity, and allocates in each frame. */
export async function measureMemory(
  browser: Browser,
  url: string,
  workload: Workload,
  effort: Effort,
): Promise<MemoryResult> {
  const page = await openPage(browser, url, workload, 'colonnade', workload.scenes[0], effort.framesUntilSteady)
  const devtools = await page.context().newCDPSession(page)
  const before = await heldBytes(browser, devtools)
  await page.evaluate(() => bench.create())
  const frames = workload.frames * effort.turns
  await page.evaluate((count) => bench.spin(count), frames)
  const after = await heldBytes(browser, devtools)
  const { wasm, gpu } = await page.evaluate(() => bench.otherBytes())
  const reserved = (after.reserved - before.reserved + wasm + gpu) / workload.size
  const resident = (after.resident - before.resident + gpu) / workload.size
  const allocations = await allocationsPerFrame(page, devtools, frames)
  await page.close()
  return { bytesPerEntity: { reserved, resident }, allocations }
}

/**
 * V8 takes some hundred frames to compile a function that runs once in each, which is seconds of play on a GPU but
 * minutes here. So the page first plays `rehearsal` frames of a small world; then it is ready to create the real one.
 */
async function openPage(
  browser: Browser,
  url: string,
  workload: Workload,
  id: string,
  scene: string,
  rehearsal: number,
): Promise<Page> {
  const page = await browser.newPage()
  page.on('pageerror', (error) => console.error(`${id}: ${error.message}`))
  page.on('console', (message) => message.type() === 'error' && console.error(`${id}: ${message.text()}`))
  await page.goto(url)
  const load = (size: number) =>
    page.evaluate((to) => bench.load(to.folder, to.id, to.scene, to.size), { folder: workload.folder, id, scene, size })
  if (rehearsal > 0 && workload.rehearsalSize) {
    await load(workload.rehearsalSize)
    await page.evaluate(() => bench.create())
    await page.evaluate((frames) => bench.spin(frames), rehearsal)
  }
  await load(workload.size)
  return page
}

function checkSameWork([ours, ...peers]: readonly Result[], { tolerance = TOLERANCE, noMore }: Workload): void {
  for (const { id, outcome } of peers) {
    for (const [figure, value] of Object.entries(outcome)) {
      const expected = ours.outcome[figure]
      const isTooMuch = noMore?.includes(figure) && expected > value
      if (value !== 0 && !isTooMuch && Math.abs(value - expected) <= Math.abs(expected) * tolerance) continue
      throw new Error(`The sides did different work: ${figure} is ${value} for ${id} and ${expected} for colonnade.`)
    }
  }
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}
