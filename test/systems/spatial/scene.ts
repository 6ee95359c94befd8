import { mat4 } from 'gl-matrix'
import {
  box,
  createApp,
  createGeometry,
  createPlacements,
  createRandom,
  Dynamic,
  Interpolated,
  Mesh,
  Scatter,
  Static,
  spatialPlugin,
  sphere,
  Transform,
  withLevels,
} from '../../../index.ts'
import { matrixOf } from '../../support/poses.ts'

export function createSpace(options = {}) {
  const app = createApp({ capacity: 4000, ...options })
  app.use(spatialPlugin)
  let job = null
  app.addSystem({ name: 'job', runIf: () => job !== null, run: () => job() })
  /** Does `work` within one run of a system. */
  function inSystem(work) {
    job = work
    try {
      app.step()
    } catch (error) {
      throw error.cause ?? error
    }
    job = null
  }
  return { app, world: app.world, spatial: app.service(spatialPlugin), inSystem }
}

const GEOMETRIES = [
  () => box(),
  () => box({ size: 2 }),
  () => createGeometry({ positions: [3, 1, -2, 6, 1, -2, 3, 4, -3] }),
  () => withLevels(sphere({ segments: 6 }), [{ geometry: box({ size: 0.5 }), below: 1e6 }]),
  () => createGeometry({ positions: [0, 0, 0, 1, 1, 1], topology: 'lines' }),
  () => null,
]

/** Random edits of every kind. Those in `raw` go unheard. */
export function createEdits(world, seed) {
  const random = createRandom(seed)
  const numbers = (count, reach) => Array.from({ length: count }, () => random.range(-reach, reach))
  const pose = (reach = 12) => ({
    position: numbers(3, reach),
    rotation: numbers(4, 1),
    scale: numbers(3, 0.7).map((size) => size + Math.sign(size) * 0.6),
  })
  const look = () => ({
    geometry: random.pick(GEOMETRIES)(),
    layers: random.pick([1, 1, 2, 2 ** 31]),
    visible: random.next() < 0.9,
  })
  const scatter = (count = random.int(0, 12)) => {
    const scales = numbers(count * 3, 0.5).map((size) => size + Math.sign(size))
    const data = { positions: numbers(count * 3, 8), rotations: numbers(count * 4, 1), scales }
    return Scatter({ placements: createPlacements(data) })
  }
  const spawn = () => world.spawn(Transform(pose()), Mesh(look()), ...random.pick([[], [], [Static], [Interpolated]]))
  const anyone = () => (world.count() > 0 ? random.pick(world.query(Transform)) : spawn())
  const withMesh = (edit) => (entity) => world.has(entity, Mesh) && edit(entity)
  const toggle = (tag) => (entity) => (world.has(entity, tag) ? world.remove(entity, tag) : world.add(entity, tag))
  const unlessScatter = (edit) => (entity) => !world.has(entity, Scatter) && edit(entity)
  const checked = [
    spawn,
    spawn,
    () => world.spawn(Transform(pose()), Mesh(look()), scatter()),
    (entity) => world.despawn(entity),
    (entity) => world.set(entity, Transform, pose()),
    withMesh((entity) => world.set(entity, Mesh, look())),
    (entity) => world.add(entity, Mesh(look())),
    unlessScatter((entity) => world.remove(entity, Mesh)),
    unlessScatter(toggle(Static)),
    toggle(Dynamic),
    (entity) => (world.has(entity, Scatter) ? world.remove(entity, Scatter) : world.add(entity, scatter())),
    (entity) => world.setParent(entity, null),
    ...Array(3).fill((entity, parent = anyone()) => {
      if (!lineOf(world, parent).includes(entity)) world.setParent(entity, parent)
    }),
  ]
  const holdsStatics = (entity) =>
    lineOf(world, entity).some((each) => world.has(each, Static)) ||
    world.query(Static).some((each) => lineOf(world, each).includes(entity))

  function editRaw() {
    const entity = anyone()
    if (holdsStatics(entity)) return
    const { position, scale } = world.store(Transform)
    position.x[entity] = random.range(-12, 12)
    scale.y[entity] = random.range(0.5, 2)
    if (world.has(entity, Mesh)) world.store(Mesh).layers[entity] = random.pick([1, 2])
  }
  return { random, numbers, spawn, anyone, editRaw, edit: () => random.pick(checked)(anyone()) }
}

/** An entity and its ancestors. */
export function lineOf(world, entity) {
  return entity === null ? [] : [entity, ...lineOf(world, world.parentOf(entity))]
}

export function matrixInWorld(world, entity) {
  const matrices = lineOf(world, entity).map((each) => matrixOf(world.get(each, Transform)))
  return matrices.reduce((below, above) => mat4.multiply([], above, below))
}

/** Every mesh and placement that a query can find, from the world's public state alone. */
export function instancesOf(world) {
  return world.query(Mesh).flatMap((entity) => {
    const { geometry, layers, visible } = world.get(entity, Mesh)
    if (!geometry || !visible) return []
    const own = { entity, placement: -1, geometry, layers, matrix: matrixInWorld(world, entity) }
    if (!world.has(entity, Scatter)) return [own]
    const { count, positions, rotations, scales } = world.get(entity, Scatter).placements
    return Array.from({ length: count }, (_, placement) => {
      const part = (values, size) => [...values.subarray(placement * size, (placement + 1) * size)]
      const local = matrixOf({ position: part(positions, 3), rotation: part(rotations, 4), scale: part(scales, 3) })
      return { ...own, placement, matrix: mat4.multiply([], own.matrix, local) }
    })
  })
}
