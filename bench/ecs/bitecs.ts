import { addComponent, addEntity, createWorld, query, removeComponent, removeEntity } from 'bitecs'
import { entryFor, KINDS, OVERLAPS, sum, times } from './cases.ts'

interface Value {
  value: Float32Array
}

function setUp(componentCount: number) {
  const world = createWorld()
  const components = times(componentCount, (): Value => ({ value: new Float32Array(65_536) }))
  return {
    world,
    components,
    spawn: (...given: Value[]) => addEntity(world, ...given),
    total: (component: Value) => sum(Array.from(query(world, [component]), (e) => component.value[e])),
    increment(component: Value) {
      const { value } = component
      const entities = query(world, [component])
      for (let i = 0; i < entities.length; i++) value[entities[i]] += 1
    },
  }
}

export const entry = entryFor({
  packed(size) {
    const { components, spawn, total, increment } = setUp(5)
    times(size, () => spawn(...components))
    return { run: () => components.forEach(increment), checksum: () => sum(components.map(total)) }
  },

  fragmented(size) {
    const { components, spawn, total, increment } = setUp(KINDS + 1)
    const [Data, ...kinds] = components
    for (const kind of kinds) times(size / 10, () => spawn(kind, Data))
    return {
      run() {
        increment(Data)
        increment(kinds[KINDS - 1])
      },
      checksum: () => sum(components.map(total)),
    }
  },

  overlapping(size) {
    const { world, components, spawn, total } = setUp(5)
    const [A, B, C, D, E] = components
    for (const group of OVERLAPS) {
      for (const e of times(size, () => spawn(...group.map((i) => components[i])))) {
        for (const i of group) components[i].value[e] = i
      }
    }
    function swap(first: Value, second: Value) {
      const left = first.value
      const right = second.value
      const entities = query(world, [first, second])
      for (let i = 0; i < entities.length; i++) {
        const e = entities[i]
        const held = left[e]
        left[e] = right[e] + 1
        right[e] = held
      }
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
    const { world, components, spawn } = setUp(2)
    const [A, B] = components
    for (const e of times(size, () => spawn(A))) A.value[e] = 1
    let seen = 0
    return {
      run() {
        for (const e of query(world, [A])) {
          const made = addEntity(world)
          addComponent(world, made, B)
          B.value[made] = A.value[e]
        }
        for (const e of query(world, [B])) {
          seen += B.value[e]
          removeEntity(world, e)
        }
      },
      checksum: () => seen,
    }
  },

  'add-remove'(size) {
    const { world, components, spawn } = setUp(2)
    const [A, B] = components
    times(size, () => spawn(A))
    let seen = 0
    return {
      run() {
        for (const e of query(world, [A])) addComponent(world, e, B)
        for (const e of query(world, [B])) {
          seen++
          removeComponent(world, e, B)
        }
      },
      checksum: () => seen,
    }
  },
})
