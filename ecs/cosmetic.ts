import { defineComponent } from './component.ts'

/** Leaves an entity, and all below it, out of the world hash: it may change once a frame. It is saved like any other. */
export const Cosmetic = /* @__PURE__ */ defineComponent('Cosmetic')
