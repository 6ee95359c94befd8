/** One library's take on one scene, ready to be timed. */
export interface Contender {
  /** Does the work of frame number `frame`. */
  run(frame: number): void
  /** What the latest frame came to. Contenders that report the same figure must agree on it. */
  outcome(): Record<string, number>
  /** Builds again what the frames work on, for a workload that also compares the time of that. */
  rebuild?(): void
  /** Its context, if it draws. */
  readonly gl?: WebGL2RenderingContext
  /** The bytes that it holds where the heap profiler does not look: WebAssembly memory and the GPU. */
  otherBytes?(): { wasm: number; gpu: number }
}

/** Returns a function that builds the contender, so that loading code and seeded data are not counted as its memory. */
export type Entry = (scene: string, size: number) => Promise<() => Contender>

export function createCanvas(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 320, height: 180 })
  document.body.append(canvas)
  return canvas
}
