import fc from 'fast-check'
import { mat4 } from 'gl-matrix'
import { expect, test } from 'vitest'
import {
  box,
  Camera,
  createApp,
  createGeometry,
  createPlacements,
  createRandom,
  Detail,
  Dynamic,
  Mesh,
  Scatter,
  Static,
  sphere,
  Transform,
  unlitMaterial,
  withLevels,
} from '../../../index.ts'
import { castersOf, drawn } from '../../support/draw-list.ts'
import { expectClose, matrixOf } from '../../support/poses.ts'

// Two worlds get the same edits, but only one gets the tags. In the other, each entity is culled on its own.

const GEOMETRIES = [
  box(),
  createGeometry({ positions: [9, 4, -6, 10, 4, -6, 9, 5, -7] }),
  withLevels(sphere(), [
    { geometry: box({ size: 0.5 }), below: 30 },
    { geometry: null, below: 14 },
  ]),
  null,
]
const MATERIALS = [
  null,
  unlitMaterial(),
  unlitMaterial({ order: -1 }),
  unlitMaterial({ blend: 'alpha' }),
  unlitMaterial({ blend: 'alpha', order: 2 }),
  unlitMaterial({ blend: 'add' }),
]

function createTwins(seed) {
  const random = createRandom(seed)
  const apps = [0, 1].map(() => createApp({ capacity: 4000, debug: true, log: { sinks: [expect.unreachable] } }))
  const both = (edit) => apps.map(({ world }) => edit(world))[0]
  const numbers = (count, reach) => Array.from({ length: count }, () => random.range(-reach, reach))
  const pose = (reach = 40) => ({
    position: numbers(3, reach),
    rotation: numbers(4, 1),
    scale: numbers(3, 0.7).map((size) => size + Math.sign(size) * 0.6),
  })
  const look = () => ({
    geometry: random.pick(GEOMETRIES),
    material: random.pick(MATERIALS),
    color: [random.next(), 2, 0, random.next()],
    layers: random.pick([1, 1, 1, 2, 2 ** 31]),
    visible: random.next() < 0.9,
    castShadow: random.next() < 0.7,
    receiveShadow: random.next() < 0.5,
  })
  // With hysteresis, what is drawn would depend on when each side last looked.
  const camera = both((world) => world.spawn(Camera({ far: 60, layers: 2 ** 31 + 1 }), Detail({ hysteresis: 0 })))
  return { random, apps, both, pose, look, camera }
}

function createEdits({ random, apps: [tagged], both, pose, look, camera }) {
  const anyone = () =>
    random.pick(
      tagged.world
        .query()
        .filter((entity) => entity !== camera)
        .concat(spawn()),
    )
  const toggle = (tag, entity = anyone()) => tagged.world[tagged.world.has(entity, tag) ? 'remove' : 'add'](entity, tag)
  const apply = (edit, entity, values) => both((world) => edit(world, entity, values))
  function spawn() {
    const parts = [Transform(pose()), Mesh(look())]
    const entity = both((world) => world.spawn(...parts))
    if (random.next() < 0.6) tagged.world.add(entity, Static)
    return entity
  }
  return {
    spawnMany: () => Array.from({ length: 150 }, spawn),
    despawn: () => apply((world, entity) => world.despawn(entity), anyone()),
    despawnMany() {
      for (const entity of tagged.world.query(Mesh).filter(() => random.next() < 0.5)) {
        both((world) => world.isAlive(entity) && world.despawn(entity))
      }
    },
    move: () => apply((world, entity, values) => world.add(entity, Transform(values)), anyone(), pose()),
    nudge: () =>
      apply((world, e, values) => world.has(e, Transform) && world.set(e, Transform, values), anyone(), pose(9)),
    restyle: () => apply((world, entity, values) => world.add(entity, Mesh(values)), anyone(), look()),
    swap: () =>
      apply(
        (world, e, { geometry }) => world.has(e, Mesh) && world.store(Mesh).geometry.set(e, geometry),
        anyone(),
        look(),
      ),
    strip: () => apply((world, e) => [Mesh, Transform].map((part) => world.remove(e, part)), anyone()),
    toggleStatic: () => toggle(Static),
    toggleDynamic: () => toggle(Dynamic),
    adopt() {
      const parent = anyone()
      for (const child of [anyone(), anyone(), spawn()]) {
        if (tagged.world.registry.hierarchy.contains(child, parent)) continue
        apply(
          (world, entity, values) => [world.setParent(entity, parent), world.add(entity, Transform(values))],
          child,
          pose(4),
        )
      }
    },
    free: () => apply((world, entity) => world.setParent(entity, null), anyone()),
    look: () =>
      apply((world, entity, values) => world.set(entity, Transform, values), camera, { ...pose(20), scale: [1, 1, 1] }),
    squint: () =>
      apply((world, entity, minPixels) => world.set(entity, Detail, { minPixels }), camera, random.pick([0, 25])),
  }
}

function expectSame(ours, theirs) {
  const summary = ({ entity, geometry, material, mirrored, receivesShadow, color }) =>
    `${entity} ${geometry.recipe} ${geometry.vertexCount} ${MATERIALS.indexOf(material)} ${mirrored} ${receivesShadow} ${color}`
  const byEntity = (instances) => instances.toSorted((a, b) => a.entity - b.entity)
  const [a, b] = [byEntity(ours), byEntity(theirs)]
  expect(a.map(summary)).toEqual(b.map(summary))
  expectClose(
    a.flatMap(({ matrix }) => matrix),
    b.flatMap(({ matrix }) => matrix),
    1e-5,
  )
}

/** Opaque things by pipeline; things that are added up may come in any order within their run. */
const orderOf = (instances) =>
  instances
    .map(({ pipeline, material, entity }) =>
      pipeline.ordering === 'back-to-front' ? entity : `m${MATERIALS.indexOf(material)}`,
    )
    .join()

test('under random edits, a world with static entities draws just what one without does, in the same order', () => {
  const tally = { resident: 0, blended: 0, casters: 0 }
  const names = Object.keys(createEdits(createTwins(0)))
  const frames = fc.array(fc.array(fc.constantFrom(...names), { maxLength: 25, size: 'max' }), {
    minLength: 6,
    maxLength: 8,
  })
  const property = (seed, frames) => {
    const twins = createTwins(seed)
    const edits = createEdits(twins)
    for (const frame of [['spawnMany'], ...frames]) {
      for (const name of frame) edits[name]()
      const [ours, theirs] = twins.apps.map((app) => drawn(app))
      expectSame(ours, theirs)
      expect(orderOf(ours)).toBe(orderOf(theirs))
      const casters = twins.apps.map(castersOf)
      expectSame(...casters)
      tally.resident += ours.filter(({ isResident }) => isResident).length
      tally.blended += ours.filter(({ pipeline }) => pipeline.ordering !== 'none').length
      tally.casters += casters[0].length
    }
  }
  fc.assert(fc.property(fc.nat(), frames, property), { seed: 11, numRuns: 20 })
  for (const count of Object.values(tally)) expect(count).toBeGreaterThan(300)
})

test.each([1, 3, 5])('a scatter of material %i draws what an entity for each placement does', (index) => {
  const { random, apps, pose, both, camera } = createTwins(index)
  const [scattered, spelt] = apps.map(({ world }) => world)
  const poses = Array.from({ length: 900 }, () => ({ ...pose(), color: [random.next(), 1, 0.5] }))
  const [positions, rotations, scales, colors] = ['position', 'rotation', 'scale', 'color'].map((field) =>
    poses.flatMap((each) => each[field]),
  )
  const mesh = { geometry: GEOMETRIES[2], material: MATERIALS[index] }
  const placements = createPlacements({ positions, rotations, scales, colors })
  const root = both((world) => world.spawn(Transform()))
  scattered.add(root, Mesh({ ...mesh, color: [1, 0.25, 1] }), Scatter({ placements }))
  for (const { color, ...local } of poses) {
    spelt.setParent(spelt.spawn(Transform(local), Mesh({ ...mesh, color: [color[0], 0.25, 0.5] })), root)
  }

  for (let turn = 0; turn < 4; turn++) {
    const [rootPose, eye] = [pose(5), { ...pose(10), scale: [1, 1, 1] }]
    both((world) => [world.set(root, Transform, rootPose), world.set(camera, Transform, eye)])
    const matrices = poses.map((each) => mat4.multiply([], matrixOf(rootPose), matrixOf(each)))
    const placementOf = ({ matrix }) =>
      matrices.findIndex((other) => Math.hypot(other[12] - matrix[12], other[13] - matrix[13]) < 1e-3)
    const [ours, theirs] = apps.map((app) => drawn(app).map((each) => ({ ...each, entity: placementOf(each) })))
    expect(ours.length).toBeGreaterThan(10)
    expectSame(ours, theirs)
    expect(orderOf(ours)).toBe(orderOf(theirs))
  }
})
