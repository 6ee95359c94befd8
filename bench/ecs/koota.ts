import { createQuery, createWorld, type Trait, trait } from 'koota'
import { entryFor, KINDS, OVERLAPS, sum, times } from './cases.ts'

type Value = Trait<{ value: number }>

// Cached queries and `useStores` are the two things that its manual offers for speed.
function setUp(componentCount: number) {
  const world = createWorld()
  const components = times(componentCount, (): Value => trait({ value: 0 }))
  return {
    world,
    components,
    total: (component: Value) => sum(world.query(component).map((e) => e.get(component)?.value ?? 0)),
    incrementer(component: Value) {
      const cached = createQuery(component)
      return () =>
        world.query(cached).useStores(([{ value }], entities) => {
          for (let i = 0; i < entities.length; i++) value[entities[i].id()] += 1
        })
    },
  }
}

function inTurn(loops: readonly (() => unknown)[]): () => void {
  return () => {
    for (const loop of loops) loop()
  }
}

export const entry = entryFor({
  packed(size) {
    const { world, components, total, incrementer } = setUp(5)
    times(size, () => world.spawn(...components))
    return { run: inTurn(components.map(incrementer)), checksum: () => sum(components.map(total)) }
  },

  fragmented(size) {
    const { world, components, total, incrementer } = setUp(KINDS + 1)
    const [Data, ...kinds] = components
    for (const kind of kinds) times(size / 10, () => world.spawn(kind, Data))
    return { run: inTurn([Data, kinds[KINDS - 1]].map(incrementer)), checksum: () => sum(components.map(total)) }
  },

  overlapping(size) {
    const { world, components, total } = setUp(5)
    const [A, B, C, D, E] = components
    for (const group of OVERLAPS) times(size, () => world.spawn(...group.map((i) => components[i]({ value: i }))))
    function swapper(first: Value, second: Value) {
      const cached = createQuery(first, second)
      return () =>
        world.query(cached).useStores(([{ value: left }, { value: right }], entities) => {
          for (let i = 0; i < entities.length; i++) {
            const e = entities[i].id()
            const held = left[e]
            left[e] = right[e] + 1
            right[e] = held
          }
        })
    }
    return { run: inTurn([swapper(A, B), swapper(C, D), swapper(C, E)]), checksum: () => sum(components.map(total)) }
  },

  'entity-cycle'(size) {
    const { world, components } = setUp(2)
    const [A, B] = components
    const [withA, withB] = [createQuery(A), createQuery(B)]
    times(size, () => world.spawn(A({ value: 1 })))
    let seen = 0
    return {
      run() {
        world.query(withA).useStores(([{ value }], entities) => {
          for (const e of entities) world.spawn(B({ value: value[e.id()] }))
        })
        world.query(withB).useStores(([{ value }], entities) => {
          for (const e of entities) {
            seen += value[e.id()]
            e.destroy()
          }
        })
      },
      checksum: () => seen,
    }
  },

  'add-remove'(size) {
    const { world, components } = setUp(2)
    const [A, B] = components
    const [withA, withB] = [createQuery(A), createQuery(B)]
    times(size, () => world.spawn(A))
    let seen = 0
    return {
      run() {
        for (const e of world.query(withA)) e.add(B)
        for (const e of world.query(withB)) {
          seen++
          e.remove(B)
        }
      },
      checksum: () => seen,
    }
  },
})
