// Sound data for scene files and for the readers of plain data, with every option spelt out so that it can be damaged.

import { sceneSchema } from 'colonnade'

const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0]
const PERLIN = { type: 'perlin', frequency: 2, lacunarity: 2, octaves: 2, persistence: 0.5, seed: 1, quality: 'fast' }
const FLAT = { type: 'const', value: 0.5 }

export const NOISE = [
  { type: 'select', sources: [PERLIN, FLAT], control: { type: 'checkerboard' }, lower: 0, upper: 1, edgeFalloff: 0.1 },
  { type: 'terrace', source: { type: 'cache', source: PERLIN }, points: [-1, 0, 1], invert: true },
  { type: 'curve', source: { type: 'spheres', frequency: 2 }, points: [-1, 0, 1, 2].map((input) => [input, 1]) },
  { type: 'displace', source: { type: 'scalePoint', source: PERLIN, scale: [1, 2, 3] }, by: [FLAT, FLAT, PERLIN] },
  { type: 'turbulence', source: { type: 'clamp', source: FLAT, lower: 0, upper: 1 }, roughness: 2, frequency: 1 },
]

const KEYS = [0, 1, 3].map((time) => ({ time, position: [time, 1, time ** 2], rotation: [0, 0, 0, 1] }))
const ORBIT = { type: 'orbit', radius: 2, period: 3, center: [1, 0, 0], axis: [0, 1, 0], facing: 'center' }

export const TRACKS = [
  { type: 'shift', track: { type: 'spline', keys: KEYS }, offset: 1, scale: 2 },
  {
    type: 'spline',
    keys: KEYS.map((key) => key.position),
    closed: true,
    duration: 2,
    constantSpeed: true,
    facing: 'path',
  },
  { type: 'combine', position: ORBIT, rotation: { type: 'spin', period: 2, axis: [1, 0, 0] } },
  { type: 'relative', track: { type: 'lookAt', target: ORBIT, from: [0, 0, 9], up: [0, 1, 0] }, to: ORBIT },
]

export const EFFECTS = [
  {
    ...{ rate: 50, bursts: [{ count: 5, time: 0, every: 0.1 }], duration: 2, prewarm: true, life: [0.1, 1], speed: 2 },
    ...{ shape: { type: 'cone', radius: 1, angle: 0.5 }, space: 'local', inheritVelocity: 1, gravity: [0, -9, 0] },
  },
  {
    ...{ rate: 9, drag: 1, wind: [1, 0, 0], turbulence: 1, turbulenceSize: 2, turbulenceRate: 1, size: [1, 2] },
    ...{ sizeOverLife: [0, 1], color: ['#f00', [0, 1, 0]], opacity: [1, 0], angle: 1, spin: [0, 1], stretch: 1 },
    ...{ shape: { type: 'box', size: [1, 2, 3] }, firstFrame: [0, 3], frameRate: 'life' },
  },
]

const PLACE = { target: 'eye', component: 'Transform' }
const SPAWN = { do: 'spawn', components: { Health: { points: { param: 'round' } } }, parent: 'eye', as: 'made' }

export const SEQUENCES = [
  [
    {
      at: 0,
      do: 'tween',
      ...PLACE,
      field: 'position',
      from: [0, 0, 0],
      to: [1, 2, 3],
      duration: 0.1,
      easing: 'quad-in',
    },
    { at: 0.1, do: 'set', ...PLACE, values: { scale: [2, 2, 2] } },
    { do: 'emit', event: 'horn', payload: { loud: [1] } },
    { do: 'wait', event: 'reply', timeout: 0.05, as: 'answer' },
    { do: 'despawn', target: 'bystander' },
  ],
  [
    { do: 'loop', every: 0.05, times: { param: 'size' }, as: 'round', sequence: [SPAWN] },
    { do: 'loop', while: { count: 'Health', below: 9 }, sequence: [{ at: 0.1, do: 'emit', event: 'tick' }] },
    { do: 'if', condition: { exists: 'eye' }, else: [{ do: 'run', sequence: [SPAWN], params: { round: 1 } }] },
  ],
]

const GEOMETRIES = [
  { type: 'box', size: [1, 2, 3], margin: 0.1, levels: [{ geometry: { type: 'plane', segments: 2 }, below: 0.1 }] },
  { type: 'sphere', radius: 1, segments: 6 },
  { type: 'cylinder', radius: 1, topRadius: 0.5, height: 2, caps: true, segments: 5 },
  { type: 'capsule', radius: 0.5, height: 2, segments: 6 },
  { type: 'disc', radius: 1, holeRadius: 0.5, sweep: 3, segments: 5 },
  { type: 'torus', radius: 1, tubeRadius: 0.2, tubeSegments: 4, segments: 5 },
  { type: 'arrow', length: 1, radius: 0.1, headRadius: 0.2, headLength: 0.3 },
  { type: 'lens', radius: 1, bulge: [0.1, 0.2], thickness: 0.1 },
  { type: 'revolve', profile: [0, 1, 2].map((height) => [1, height]), segments: 4, creaseAngle: 1 },
  { type: 'mesh', positions: { type: 'Float32Array', values: TRIANGLE }, indices: [0, 1, 2], uvs: [0, 0, 1, 0, 0, 1] },
]

const MATERIALS = [
  { type: 'standard', color: '#e63', colorMap: 'dot', roughness: { type: 'number', text: '0.5' } },
  { type: 'physical', ior: 1.5, transmission: 0.5, clearcoat: 1 },
  { type: 'unlit', color: [1, 0, 0] },
  { type: 'waterMaterial', values: {} },
  { type: 'terrainMaterial' },
]

const MESH = { geometry: { type: 'box' } }
const SMALL_TERRAIN = { viewDistance: 16, chunkCells: 8, workers: 0 }
const HEIGHTS = { width: 2, height: 2, data: { type: 'Float32Array', values: [0, 1, 0, 1] } }

/** The components of one entity each, with what they need beyond their defaults. */
const ENTITIES = [
  { Camera: {}, Bloom: {}, Detail: {}, FlyController: {}, Viewport: {} },
  { Camera: {}, OrbitController: {}, AmbientOcclusion: {}, Reflections: {} },
  { FollowController: { target: 'other' }, Track: { data: TRACKS[0] } },
  { Light: {}, Halo: {}, Environment: { sky: { type: 'proceduralSky' } } },
  { Transform: {}, Mesh: MESH, Static: {}, Occluder: {} },
  { Mesh: MESH, Scatter: { placements: { type: 'placements', positions: TRIANGLE, scales: [1, 2, 3] } } },
  { Transform: {}, Body: {}, Collider: {} },
  { Transform: {}, Character: {}, Collider: { shape: 'capsule' }, Visitor: {} },
  { Trigger: {}, Marker: { keys: { gold: 3 } }, SoundSource: {} },
  { Emitter: { effect: { type: 'particleEffect', rate: 20 } } },
  { Terrain: { ...SMALL_TERRAIN, graph: PERLIN, scatters: [{ ...MESH, density: 0.1, distance: 9 }] } },
  { Terrain: { ...SMALL_TERRAIN, map: HEIGHTS } },
]

const { definitions } = await sceneSchema([])

function withDefaults([name, given]: [string, object]) {
  const fields = Object.entries(definitions.components.properties[name].properties)
  const defaults = fields.filter(([, field]) => field.default != null && field.type?.[0] !== 'string')
  return [name, { ...Object.fromEntries(defaults.map(([key, field]) => [key, field.default])), ...given }]
}

export const FEATURE_SCENES = ENTITIES.map((components) => ({
  entities: [
    { name: 'other', components: { Camera: {} } },
    { components: Object.fromEntries(Object.entries(components).map(withDefaults)) },
  ],
}))

export const RECIPE_SCENES = GEOMETRIES.map((geometry, index) => ({
  assets: { dot: 'data:,P3%201%201%20255%201%202%203%0A' },
  entities: [{ components: { Mesh: { geometry, material: MATERIALS[index % MATERIALS.length] } } }],
}))
