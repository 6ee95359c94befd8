import type { Tile, TraceCamera } from '../../render/trace/scene.ts'

/** What a picture is of, and how good it is to be. */
export interface Shot {
  readonly mode: Tile['mode']
  readonly camera: TraceCamera
  readonly width: number
  readonly height: number
  readonly samples: number
  readonly bounces: number
  readonly clamp?: number
  readonly seed: number
}

export interface TracedTile {
  /** The sums of r, g, b over the samples. */
  readonly light: Float32Array
  readonly rays: number
}

/** Jobs are small, since one that a worker has begun cannot be taken back. */
const SIDE = 32
const MOST_SAMPLES_A_JOB = 8

/**
 * A picture that is refined tile by tile, in rounds. A tile has one job out at a time, and its jobs are always the same,
 * so the result is equal to the bit however many workers there are.
 */
export class Picture {
  readonly shot: Shot
  /** The mean so far: linear r, g, b, a in rows from the top. */
  readonly data: Float32Array
  readonly tileCount: number
  rays = 0
  /** Told of each tile as it is added. */
  onTile: (tile: Tile) => void = () => {}
  private readonly waiting: Tile[] = []
  /** For each row of tiles, how many have had no sample. */
  private readonly untouched: number[] = []
  private pixelSamples = 0

  /** What `data` holds is overwritten. */
  constructor(shot: Shot, data: Float32Array = new Float32Array(shot.width * shot.height * 4)) {
    const { mode, camera, bounces, clamp, seed, width: pictureWidth, height: pictureHeight } = shot
    const common = { mode, camera, bounces, clamp, seed, pictureWidth, pictureHeight, firstSample: 0, sampleCount: 1 }
    this.shot = shot
    this.data = data
    for (let y = 0; y < pictureHeight; y += SIDE) {
      this.untouched.push(Math.ceil(pictureWidth / SIDE))
      for (let x = 0; x < pictureWidth; x += SIDE) {
        const [width, height] = [Math.min(SIDE, pictureWidth - x), Math.min(SIDE, pictureHeight - y)]
        this.waiting.push({ ...common, x, y, width, height })
      }
    }
    this.tileCount = this.waiting.length
  }

  /** From 0 to 1. */
  get progress(): number {
    const { width, height, samples } = this.shot
    return this.pixelSamples / (width * height * samples)
  }

  get isDone(): boolean {
    return this.progress === 1
  }

  /** How many rows from the top have had a sample all along. */
  get coveredRows(): number {
    let row = 0
    while (this.untouched[row] === 0) row++
    return Math.min(row * SIDE, this.shot.height)
  }

  nextTile(): Tile | undefined {
    return this.waiting.shift()
  }

  /** Takes back a tile that will not be traced after all. */
  putBack(tile: Tile): void {
    this.waiting.unshift(tile)
  }

  add(tile: Tile, { light, rays }: TracedTile): void {
    const { data, shot } = this
    const { x, y, width, height, firstSample, sampleCount } = tile
    const done = firstSample + sampleCount
    for (let row = 0, from = 0; row < height; row++) {
      let to = ((y + row) * shot.width + x) * 4
      for (let column = 0; column < width; column++, from += 3, to += 4) {
        for (let channel = 0; channel < 3; channel++) {
          const earlier = firstSample > 0 ? data[to + channel] * firstSample : 0
          data[to + channel] = (earlier + light[from + channel]) / done
        }
        data[to + 3] = 1
      }
    }
    this.rays += rays
    this.pixelSamples += width * height * sampleCount
    if (firstSample === 0) this.untouched[y / SIDE]--
    const more = Math.min(done, MOST_SAMPLES_A_JOB, shot.samples - done)
    if (more > 0) this.waiting.push({ ...tile, firstSample: done, sampleCount: more })
    this.onTile(tile)
  }
}
