import { defineComponent } from '../../ecs/component.ts'

/** Makes an entity, with all below it, a member of a collection: it goes when that is unloaded. */
export const InCollection = /* @__PURE__ */ defineComponent(
  'InCollection',
  {
    name: 'string',
    /** Whether a load made it. A load that fails takes back only these. */
    spawned: 'bool',
  },
  { validate: ({ name }) => (name === '' ? '"name" must be that of a collection.' : undefined) },
)

/** On one entity for each collection from its `load` until it has gone, so that a saved world knows. Do not write it. */
export const Collection = /* @__PURE__ */ defineComponent('Collection', {
  name: 'string',
  /** `'reloading'` is unloading, with a load to follow. */
  state: ['loading', 'loaded', 'unloading', 'reloading'],
  /** How many roots the load has spawned. */
  spawned: 'u32',
})
