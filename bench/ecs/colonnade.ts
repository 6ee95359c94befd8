import { type Component, createApp, defineComponent, type Entity } from 'colonnade'
import { type Cases, entryFor, KINDS, OVERLAPS, sum, times } from './cases.ts'

type Value = Component<{ readonly value: 'f32' }>

/** The inner loops of the three cases that only iterate. */
export interface Loops {
  increment(entities: readonly Entity[], value: Float32Array): void
  swap(entities: readonly Entity[], left: Float32Array, right: Float32Array): void
}

const FOR_OF: Loops = {
  increment(entities, value) {
    for (const e of entities) value[e] += 1
  },
  swap(entities, left, right) {
    for (const e of entities) {
      const held = left[e]
      left[e] = right[e] + 1
      right[e] = held
    }
  },
}

function setUp(componentCount: number, loops: Loops) {
  const { world } = createApp()
  const components: Value[] = times(componentCount, (index) => defineComponent(`C${index}`, { value: 'f32' }))
  return {
    world,
    components,
    total: (component: Value) => sum(world.query(component).map((e) => world.store(component).value[e])),
    increment: (component: Value) => loops.increment(world.query(component), world.store(component).value),
  }
}

export const casesWith = (loops: Loops): Cases => ({
  packed(size) {
    const { world, components, total, increment } = setUp(5, loops)
    times(size, () => world.spawn(...components))
    return { run: () => components.forEach(increment), checksum: () => sum(components.map(total)) }
  },

  fragmented(size) {
    const { world, components, total, increment } = setUp(KINDS + 1, loops)
    const [Data, ...kinds] = components
    for (const kind of kinds) times(size / 10, () => world.spawn(kind, Data))
    return {
      run() {
        increment(Data)
        increment(kinds[KINDS - 1])
      },
      checksum: () => sum(components.map(total)),
    }
  },

  overlapping(size) {
    const { world, components, total } = setUp(5, loops)
    const [A, B, C, D, E] = components
    for (const group of OVERLAPS) times(size, () => world.spawn(...group.map((i) => components[i]({ value: i }))))
    function swap(first: Value, second: Value) {
      loops.swap(world.query(first, second), world.store(first).value, world.store(second).value)
    }
    return {
      run() {
        swap(A, B)
        swap(C, D)
        swap(C, E)
      },
      checksum: () => sum(components.map(total)),
    }
  },

  'entity-cycle'(size) {
    const { world, components } = setUp(2, loops)
    const [A, B] = components
    times(size, () => world.spawn(A({ value: 1 })))
    const a = world.store(A).value
    const b = world.store(B).value
    let seen = 0
    return {
      run() {
        for (const e of world.query(A)) world.spawn(B({ value: a[e] }))
        for (const e of world.query(B)) {
          seen += b[e]
          world.despawn(e)
        }
      },
      checksum: () => seen,
    }
  },

  'add-remove'(size) {
    const { world, components } = setUp(2, loops)
    const [A, B] = components
    times(size, () => world.spawn(A))
    let seen = 0
    return {
      run() {
        for (const e of world.query(A)) world.add(e, B)
        for (const e of world.query(B)) {
          seen++
          world.remove(e, B)
        }
      },
      checksum: () => seen,
    }
  },
})

export const entry = entryFor(casesWith(FOR_OF))
