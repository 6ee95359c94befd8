export interface Workload {
  /** The folder that holds a module for each contender. */
  readonly folder: string
  /** With several, the figure is their geometric mean. */
  readonly scenes: readonly string[]
  readonly size: number
  /** The size of the small world that is played first, if any. */
  readonly rehearsalSize?: number
  readonly peers: readonly string[]
  /** Timed in each turn. */
  readonly frames: number
  /** Calls timed together as one frame, where one is too short for the clock. */
  readonly repeats?: number
  /** The share by which the sides' outcomes may differ, if more than rounding explains. */
  readonly tolerance?: number
  /** Outcomes of which we may not have more than a peer, however slightly. */
  readonly noMore?: readonly string[]
  readonly measuresMemory?: boolean
  /** An outcome that is also given in millions a second. */
  readonly rate?: string
}

export const WORKLOADS: Readonly<Record<string, Workload>> = {
  swarm: {
    folder: 'swarm',
    scenes: ['swarm'],
    size: 100_000,
    rehearsalSize: 200,
    peers: [
      'three-instanced-mesh2',
      'three-mesh',
      'three-instanced',
      'babylon-thin',
      'playcanvas-mesh',
      'playcanvas-instanced',
    ],
    frames: 10,
    // PlayCanvas culls the sphere around a box, which is a little larger.
    tolerance: 0.005,
    measuresMemory: true,
  },
  'swarm-1m': {
    folder: 'swarm',
    scenes: ['swarm'],
    size: 1_000_000,
    rehearsalSize: 200,
    peers: ['three-instanced-mesh2'],
    frames: 5,
    measuresMemory: true,
  },
  field: {
    folder: 'field',
    scenes: ['field'],
    size: 1_000_000,
    rehearsalSize: 200,
    peers: ['three-instanced-mesh2'],
    frames: 5,
    // The peer culls boxes, and we spheres.
    tolerance: 0.01,
  },
  city: { folder: 'city', scenes: ['city'], size: 100_000, rehearsalSize: 200, peers: ['no-occlusion'], frames: 5 },
  columns: {
    folder: 'columns',
    scenes: ['columns'],
    size: 2500,
    rehearsalSize: 20,
    peers: ['three-lod'],
    frames: 5,
    noMore: ['triangles'],
  },
  crowd: {
    folder: 'crowd',
    scenes: ['crowd'],
    size: 1000,
    rehearsalSize: 2,
    peers: ['three-skinned', 'babylon-skinned', 'babylon-baked'],
    frames: 5,
  },
  particles: {
    folder: 'particles',
    scenes: ['additive', 'sorted', 'torches'],
    size: 100_000,
    rehearsalSize: 200,
    peers: [],
    frames: 5,
  },
  rays: { folder: 'rays', scenes: ['rays'], size: 100_000, peers: ['three-mesh-bvh'], frames: 2 },
  trace: { folder: 'trace', scenes: ['ray', 'path'], size: 256 * 256, peers: [], frames: 2, rate: 'rays' },
  physics: {
    folder: 'physics',
    scenes: ['tumbling', 'asleep'],
    size: 1000,
    rehearsalSize: 20,
    peers: ['rapier', 'rapier-bare'],
    frames: 10,
    repeats: 5,
    measuresMemory: true,
  },
  noise: { folder: 'noise', scenes: ['noise'], size: 1024 * 1024, peers: ['fastnoise-lite'], frames: 2 },
  ecs: {
    folder: 'ecs',
    scenes: ['packed', 'fragmented', 'overlapping', 'entity-cycle', 'add-remove'],
    size: 1000,
    peers: ['by-index', 'bitecs', 'koota'],
    frames: 10,
    repeats: 50,
  },
}
