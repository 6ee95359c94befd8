import { defineComponent } from './component.ts'

/** A name for `world.find` and for error messages. Names need not be unique. */
export const Name = /* @__PURE__ */ defineComponent('Name', { value: 'string' })
