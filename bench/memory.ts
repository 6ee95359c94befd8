import type { CDPSession, Page } from 'playwright'

/** The bytes that a page holds after a collection: JavaScript heap and array buffers. */
export async function heldBytes(devtools: CDPSession): Promise<number> {
  await devtools.send('HeapProfiler.collectGarbage')
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage')
  return usedSize + backingStorageSize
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
