import { readFile } from 'node:fs/promises'
import type { Browser, CDPSession, Page } from 'playwright'

export interface Held {
  /** JavaScript heap and array buffers, whether or not their pages were ever touched. */
  readonly reserved: number
  /** What the operating system has really given the page's process. NaN except on Linux. */
  readonly resident: number
}

/** The bytes that the browser's only page holds after a collection. */
export async function heldBytes(browser: Browser, devtools: CDPSession): Promise<Held> {
  await devtools.send('HeapProfiler.collectGarbage')
  const { usedSize, totalSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage')
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo')
  const [busiest] = processInfo.filter(({ type }) => type === 'renderer').sort((a, b) => b.cpuTime - a.cpuTime)
  const status = await readFile(`/proc/${busiest.id}/status`, 'utf8').catch(() => '')
  // The heap's free space is the collector's to keep or give back, and no entity's.
  const resident = Number(/RssAnon:\s*(\d+) kB/.exec(status)?.[1]) * 1024 - (totalSize - usedSize)
  return { reserved: usedSize + backingStorageSize, resident }
}

interface AllocationNode {
  callFrame: { functionName: string }
  selfSize: number
  children: AllocationNode[]
}

/** The JavaScript heap that a frame allocates, by function, from V8's sampling heap profiler. */
export async function allocationsPerFrame(
  page: Page,
  devtools: CDPSession,
  frames: number,
): Promise<Map<string, number>> {
  await devtools.send('HeapProfiler.startSampling', {
    samplingInterval: 16,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  })
  await page.evaluate((count) => bench.spin(count), frames)
  const { profile } = await devtools.send('HeapProfiler.stopSampling')

  const bytes = new Map<string, number>()
  const visit = ({ callFrame: { functionName }, selfSize, children }: AllocationNode, inFrames: boolean) => {
    const counts = inFrames || functionName === 'spin'
    if (counts && selfSize > 0) bytes.set(functionName, (bytes.get(functionName) ?? 0) + selfSize / frames)
    for (const child of children) visit(child, counts)
  }
  visit(profile.head, false)
  return bytes
}
