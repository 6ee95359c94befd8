import type { Contender, Entry } from './contender.ts'

const modules = import.meta.glob<{ entry: Entry }>(['./*/*.ts', '!./net/*', '!./soak/*'])

/** In milliseconds. Without a GPU, a contender that draws everything takes over a second for each frame. */
const LONGEST_TURN = 4000
/** In milliseconds, between frames. Showing a frame takes the software GPU's threads, which would compete with the next. */
const REST = 8

/** The side of a benchmark that runs in the browser. Each contender has a page to itself. */
export class BenchPage {
  private build!: () => Contender
  private contender!: Contender
  private frame = 0
  private readonly pixel = new Uint8Array(4)

  async load(folder: string, id: string, scene: string, size: number): Promise<void> {
    const { entry } = await modules[`./${folder}/${id}.ts`]()
    this.build = await entry(scene, size)
  }

  create(): void {
    this.contender = this.build()
    this.frame = 0
  }

  /** Milliseconds for each frame: on the main thread, and until the GPU has finished too. */
  async time(frames: number, repeats: number): Promise<{ main: number[]; whole: number[] }> {
    const main: number[] = []
    const whole: number[] = []
    const deadline = performance.now() + LONGEST_TURN
    const nextTurn = this.frame + frames * repeats
    // Frames that repeat add to a checksum, so none of those may be left out.
    while (this.frame < nextTurn && (repeats > 1 || performance.now() < deadline)) {
      const start = performance.now()
      for (let repeat = 0; repeat < repeats; repeat++) this.contender.run(this.frame++)
      const end = performance.now()
      this.drain()
      main.push((end - start) / repeats)
      whole.push((performance.now() - start) / repeats)
      await new Promise((resolve) => setTimeout(resolve, REST))
    }
    this.frame = nextTurn
    return { main, whole }
  }

  /** Milliseconds for one build, if the contender has any. */
  timeBuild(): number[] {
    if (!this.contender.rebuild) return []
    const start = performance.now()
    this.contender.rebuild()
    return [performance.now() - start]
  }

  /** Runs frames with nothing else going on, for a profiler to watch. */
  spin(frames: number): void {
    for (let count = 0; count < frames; count++) {
      this.contender.run(this.frame++)
      this.drain()
    }
  }

  outcome(): Record<string, number> {
    this.contender.run(this.frame)
    return this.contender.outcome()
  }

  otherBytes(): { wasm: number; gpu: number } {
    return this.contender.otherBytes?.() ?? { wasm: 0, gpu: 0 }
  }

  private drain(): void {
    const { gl } = this.contender
    gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, this.pixel)
  }
}

declare global {
  var bench: BenchPage
}

globalThis.bench = new BenchPage()
