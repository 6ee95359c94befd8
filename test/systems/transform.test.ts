import fc from 'fast-check'
import { mat4, quat, vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import { box, Interpolated, lookAt, lookRotation, Mesh, Transform, worldMatrix, worldPosition } from '../../index.ts'
import { ascending, createAllSeeingApp, drawn } from '../support/draw-list.ts'
import { expectError } from '../support/errors.ts'
import { between, expectClose, identity, matrixOf, point, pose, rotation } from '../support/poses.ts'

const cube = Mesh({ geometry: box() })
const RUNS = { seed: 1, numRuns: 60 }

function writeColumns(world, entity, fields) {
  const columns = world.store(Transform)
  for (const [field, values] of Object.entries(fields)) {
    for (const [lane, value] of values.entries()) columns[field]['xyzw'[lane]][entity] = value
  }
}

describe('world matrices', () => {
  const pick = fc.nat(100)
  const change = fc.record({
    kind: fc.constantFrom(
      'spawn',
      'spawn',
      'spawn',
      'group',
      'attach',
      'attach',
      'detach',
      'despawn',
      'write',
      'strip',
    ),
    first: pick,
    second: pick,
    pose: pose(),
  })

  test('match a model through random spawns, reparenting, despawns and raw writes', () => {
    const seen = { mirrored: 0, sheared: 0, underGroup: 0 }
    const property = (frames) => {
      const app = createAllSeeingApp({ capacity: 100 })
      const { world } = app
      const model = new Map()
      const lineOf = (entity) => (entity === null ? [] : [...lineOf(model.get(entity).parent), entity])
      const attach = (child, parent) => {
        world.setParent(child, parent)
        model.get(child).parent = parent
      }
      const apply = ({ kind, first, second, pose }) => {
        const alive = [...model.keys()]
        const [a, b] = [alive[first % alive.length], alive[second % alive.length]]
        if (kind === 'spawn') {
          const entity = world.spawn(Transform(pose), cube)
          model.set(entity, { pose, parent: null })
          if (a && second % 2) attach(entity, a)
        } else if (kind === 'group') model.set(world.spawn(), { pose: null, parent: null })
        else if (!a) return
        else if (kind === 'attach' && !lineOf(b).includes(a)) attach(a, b)
        else if (kind === 'detach') attach(a, null)
        else if (kind === 'despawn') {
          world.despawn(a)
          for (const entity of alive.filter((each) => lineOf(each).includes(a))) model.delete(entity)
        } else if (kind === 'write' && model.get(a).pose) {
          writeColumns(world, a, pose)
          model.get(a).pose = pose
        } else if (kind === 'strip') {
          world.remove(a, Mesh)
          world.remove(a, Transform)
          model.get(a).pose = null
        }
      }

      for (const changes of frames) {
        changes.forEach(apply)
        const instances = drawn(app)
        const meshes = [...model.keys()].filter((entity) => model.get(entity).pose)
        expect(ascending(instances.map(({ entity }) => entity))).toEqual(ascending(meshes))
        for (const { entity, matrix, mirrored } of instances) {
          const poses = lineOf(entity).map((link) => model.get(link).pose)
          const expected = poses.reduce((product, each) => mat4.multiply([], product, matrixOf(each ?? {})), identity())
          expectClose(matrix, expected)
          expectClose(worldMatrix(world, entity, []), expected)
          expect(mirrored).toBe(mat4.determinant(expected) < 0)
          seen.mirrored += mirrored
          seen.sheared += Math.abs(vec3.dot(expected, expected.slice(4))) > 0.1
          seen.underGroup += poses.includes(null)
        }
      }
    }
    const frames = fc.array(fc.array(change, { maxLength: 12, size: 'max' }), { minLength: 3, maxLength: 8 })
    fc.assert(fc.property(frames, property), RUNS)
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(50)
  })

  test.each(['input', 'fixedUpdate', 'update', 'postUpdate'])('show a raw write in %s that same frame', (phase) => {
    const app = createAllSeeingApp()
    const [parent, child, loner] = [0, 1, 2].map(() => app.world.spawn(cube))
    app.world.setParent(child, parent)
    const { x } = app.world.store(Transform).position
    app.addSystem({ name: 'move', phase, run: () => void [x[parent]++, x[child]++, x[loner]--] })
    for (const frame of [1, 2, 3])
      expect(drawn(app).map(({ matrix }) => matrix[12])).toEqual([frame, 2 * frame, -frame])
  })

  test('take a zero quaternion for no rotation', () => {
    const app = createAllSeeingApp()
    const entity = app.world.spawn(cube)
    writeColumns(app.world, entity, { rotation: [0, 0, 0, 0] })
    expectClose(drawn(app)[0].matrix, identity())
    expectClose(worldMatrix(app.world, entity, []), identity())
  })

  test('reach down a chain 10,000 deep whose children have the lower ids', () => {
    const app = createAllSeeingApp({ capacity: 10_000 })
    const links = Array.from({ length: 10_000 }, () => app.world.spawn(Transform({ position: [1, 0, 0] }), cube))
    for (let index = 1; index < links.length; index++) app.world.setParent(links[index - 1], links[index])
    expect(drawn(app).map(({ matrix }) => matrix[12])).toEqual(links.map((_, index) => 10_000 - index))
    expect(worldPosition(app.world, links[0], [])).toEqual([10_000, 0, 0])
    app.world.despawn(links.at(-1))
    expect(drawn(app)).toEqual([])
  })

  test('are refused for what is not a live entity', () => {
    const { world } = createAllSeeingApp()
    const entity = world.spawn(cube)
    world.despawn(entity)
    for (const bad of [entity, null, undefined]) expectError(() => worldMatrix(world, bad, []), 'DEAD_ENTITY')
  })
})

describe('Interpolated', () => {
  function createMover(from, to) {
    const app = createAllSeeingApp({ fixedStep: 1 })
    const mover = app.world.spawn(Transform(from), Interpolated, cube)
    app.addSystem({ name: 'move', phase: 'fixedUpdate', run: ({ world }) => world.set(mover, Transform, to) })
    return { app, world: app.world, mover }
  }

  test('is drawn between its last two poses, and carries its children', () => {
    const property = (from, to, local, alpha) => {
      fc.pre(Math.abs(quat.dot(from.rotation, to.rotation)) > 0.01)
      const { app, world, mover } = createMover(from, to)
      const child = world.spawn(Transform(local), cube)
      world.setParent(child, mover)
      const shortWay = quat.scale([], from.rotation, Math.sign(quat.dot(from.rotation, to.rotation)))
      const blended = matrixOf({
        position: vec3.lerp([], from.position, to.position, alpha),
        rotation: quat.lerp([], shortWay, to.rotation, alpha),
        scale: vec3.lerp([], from.scale, to.scale, alpha),
      })
      const instances = drawn(app, 1 + alpha)
      expect(instances).toHaveLength(2)
      for (const { entity, matrix } of instances) {
        const expected = entity === mover ? blended : mat4.multiply([], blended, matrixOf(local))
        expectClose(matrix, expected)
        expectClose(worldMatrix(world, entity, [], app.time.alpha), expected)
      }
      expectClose(worldMatrix(world, mover, []), matrixOf(to))
    }
    fc.assert(fc.property(pose(), pose(), pose(), between(0, 0.75), property), RUNS)
  })

  test('is drawn where it is before its first fixed step', () => {
    const { app } = createMover({ position: [4, 0, 0] }, { position: [8, 0, 0] })
    expect(drawn(app, 0.5)[0].matrix[12]).toBe(4)
  })

  test.each([
    ['added again', (world, mover) => world.add(mover, Interpolated)],
    ['removed', (world, mover) => world.remove(mover, Interpolated)],
    ['reparented in place', (world, mover) => world.setParent(mover, world.spawn(), { keepWorldPose: true })],
    ['recycled', (world, mover) => [world.despawn(mover), world.spawn(Transform({ position: [8, 0, 0] }), cube)]],
  ])('forgets the old pose once %s', (_, forget) => {
    const { app, world, mover } = createMover({ position: [4, 0, 0] }, { position: [8, 0, 0] })
    expect(drawn(app, 1.25)[0].matrix[12]).toBe(5)
    forget(world, mover)
    expect(drawn(app, 0.25)[0].matrix[12]).toBe(8)
  })
})

describe('keepWorldPose', () => {
  const evenPose = pose().map(({ scale, ...rest }) => ({
    ...rest,
    scale: scale.map((part) => Math.sign(part) * Math.abs(scale[0])),
  }))

  function expectKept(oldParent, newParent, local) {
    const app = createAllSeeingApp()
    const { world } = app
    const child = world.spawn(Transform(local), cube)
    world.setParent(child, world.spawn(Transform(oldParent)))
    const expected = mat4.multiply([], matrixOf(oldParent), matrixOf(local))
    for (const parent of [world.spawn(Transform(newParent)), world.spawn(), null]) {
      world.setParent(child, parent, { keepWorldPose: true })
      expectClose(drawn(app)[0].matrix, expected)
    }
  }

  test('leaves the child in place under turned, scaled and mirrored parents', () => {
    fc.assert(fc.property(evenPose, evenPose, pose(), expectKept), RUNS)
  })

  test.each([
    [0, 2, 3],
    [1, 0, 3],
    [1, 2, 0],
    [0, 0, 0],
  ])('keeps a child that is flattened to %d, %d, %d', (...scale) => {
    expectKept({ rotation: [1, 2, 3, 4] }, { rotation: [4, -1, 0, 2] }, { rotation: [0, 1, 1, 3], scale })
  })

  test('gives a Transform to a child that needs one', () => {
    const { world } = createAllSeeingApp()
    const child = world.spawn()
    world.setParent(child, world.spawn(Transform({ position: [1, 2, 3] })), { keepWorldPose: true })
    expectClose(world.get(child, Transform).position, [-1, -2, -3])
  })

  test('refuses a parent with no size, and changes nothing', () => {
    const { world } = createAllSeeingApp()
    const child = world.spawn(Transform({ position: [1, 2, 3] }))
    const flat = world.spawn(Transform({ scale: [1, 0, 1] }))
    expectError(() => world.setParent(child, flat, { keepWorldPose: true }), 'INVALID_VALUE', `entity ${flat}`)
    expect([world.parentOf(child), world.get(child, Transform).position]).toEqual([null, [1, 2, 3]])
  })
})

describe('aiming', () => {
  test('lookRotation agrees with targetTo, whatever the length of its vectors', () => {
    const property = (direction, up, length) => {
      fc.pre(vec3.length(vec3.cross([], direction, up)) > 0.1)
      const turn = lookRotation([], vec3.scale([], direction, length), vec3.scale([], up, length))
      expectClose(mat4.fromQuat([], turn), mat4.targetTo([], [0, 0, 0], direction, up))
    }
    fc.assert(fc.property(point(3), point(3), fc.constantFrom(1e-8, 1, 1e8), property), RUNS)
  })

  test.each([
    [0, 1, 0],
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ])('lookRotation copes with looking along `up`, at %d, %d, %d', (...direction) => {
    expectClose(vec3.transformQuat([], [0, 0, -1], lookRotation([], direction, direction)), direction)
  })

  test('a view from above has -Z at the top, and no direction gives no rotation', () => {
    expectClose(vec3.transformQuat([], [0, 1, 0], lookRotation([], [0, -1, 0])), [0, 0, -1])
    expect(lookRotation([], [0, 0, 0])).toEqual([0, 0, 0, 1])
  })

  test('lookAt points -Z at a point of the world, under any parent', () => {
    const property = (parent, position, turn, target) => {
      const { world } = createAllSeeingApp()
      const entity = world.spawn(Transform({ position, rotation: turn }))
      world.setParent(entity, world.spawn(Transform(parent)))
      lookAt(world, entity, target)
      const matrix = mat4.multiply([], matrixOf(parent), matrixOf(world.get(entity, Transform)))
      const away = vec3.subtract([], matrix.slice(12), target)
      expectClose(vec3.normalize([], matrix.slice(8)), vec3.normalize([], away))
    }
    fc.assert(fc.property(pose(), point(5), rotation, point(20), property), RUNS)
  })

  test('lookAt refuses a broken target and an entity with no Transform', () => {
    const { world } = createAllSeeingApp()
    expectError(() => lookAt(world, world.spawn(Transform), [Number.NaN, 0, 0]), 'NOT_FINITE')
    expectError(() => lookAt(world, world.spawn(), [1, 0, 0]), 'MISSING_COMPONENT', 'Transform')
  })
})
