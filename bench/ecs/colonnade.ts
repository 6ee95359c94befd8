import { type Component, createApp, defineComponent } from 'colonnade'
import { entryFor, KINDS, OVERLAPS, sum, times } from './cases.ts'

type Value = Component<{ readonly value: 'f32' }>

function setUp(componentCount: number) {
  const { world } = createApp()
  const components: Value[] = times(componentCount, (index) => defineComponent(`C${index}`, { value: 'f32' }))
  return {
    world,
    components,
    total: (component: Value) => sum(world.query(component).map((e) => world.store(component).value[e])),
    increment(component: Value) {
      const { value } = world.store(component)
      for (const e of world.query(component)) value[e] += 1
    },
  }
}

export const entry = entryFor({
  packed(size) {
    const { world, components, total, increment } = setUp(5)
    times(size, () => world.spawn(...components))
    return { run: () => components.forEach(increment), checksum: () => sum(components.map(total)) }
  },

  fragmented(size) {
    const { world, components, total, increment } = setUp(KINDS + 1)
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
    const { world, components, total } = setUp(5)
    const [A, B, C, D, E] = components
    for (const group of OVERLAPS) times(size, () => world.spawn(...group.map((i) => components[i]({ value: i }))))
    function swap(first: Value, second: Value) {
      const left = world.store(first).value
      const right = world.store(second).value
      for (const e of world.query(first, second)) {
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
    const { world, components } = setUp(2)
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
    const { world, components } = setUp(2)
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
