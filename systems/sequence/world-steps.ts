import { type AnyComponent, type Component, type ComponentInit, checkData } from '../../ecs/component.ts'
import { ColonnadeError, checkName, checkOptions, show } from '../../ecs/errors.ts'
import { checkEventName } from '../../ecs/events.ts'
import { combine, definePrefab, type Part } from '../../ecs/prefab.ts'
import { type Builder, effect } from './builder.ts'
import { hasParams, isParam, type StepReader } from './reader.ts'
import { bind } from './scope.ts'
import type { StepContext, StepKinds, Target } from './steps.ts'

export const call: Builder<StepKinds['call']> = /* @__PURE__ */ effect({
  keys: ['run'],
  prepare({ run }) {
    if (typeof run === 'function') return run
    throw new ColonnadeError('INVALID_ARGUMENT', `"run" must be a function; got ${show(run)}.`)
  },
})

export const emit: Builder<StepKinds['emit']> = /* @__PURE__ */ effect({
  keys: ['event', 'payload'],
  prepare(step, read) {
    const name = checkEventName(step.event)
    const payload = read.value(step.payload)
    return (context) => context.events.notify(name, payload(context))
  },
})

export const set: Builder<StepKinds['set']> = /* @__PURE__ */ effect({
  keys: ['target', 'component', 'values'],
  prepare(step, read) {
    const target = read.target(step.target)
    const component = read.component(step.component) as Component
    const values = readFields(component, step.values ?? null, read)
    return (context) => {
      const entity = target(context)
      if (entity !== null) context.world.set(entity, component, values(context))
    }
  },
})

export const despawn: Builder<StepKinds['despawn']> = /* @__PURE__ */ effect({
  keys: ['target'],
  prepare(step, read) {
    const target = read.target(step.target)
    return (context) => {
      const entity = target(context)
      if (entity !== null) context.world.despawn(entity)
    }
  },
})

export const spawn: Builder<StepKinds['spawn']> = {
  keys: ['prefab', 'components', 'parent', 'as'],
  build({ prefab, components = [], parent: givenParent, as }, site) {
    const { read } = site
    const fixed = combine(prefab === undefined || isParam(prefab) ? [] : [prefab])
    const chosen = isParam(prefab) ? read.value<unknown>(prefab) : null
    const listed = combine(Array.isArray(components) ? components : partsByName(components, read))
    const children = definePrefab({ children: [...fixed.children, ...listed.children] })
    const inits = [...fixed.components, ...listed.components].map(({ component, data = {} }) => {
      return { component, fields: readFields(component, data, read) }
    })
    const parentOf = givenParent === undefined ? null : read.target(givenParent)
    if (as !== undefined) site.gives(checkName('"as"', as))

    return ({ player, scope }) => {
      const { context, world } = player
      if (as !== undefined) scope.set(as, bind(world, null))
      const parent = parentOf?.(context)
      if (player.skipping || parent === null) return
      const parts: Part[] = inits.map(({ component, fields }) => ({ component, data: fields(context) }))
      if (chosen) parts.unshift(chosen(context) as Part)
      const entity = world.spawn(...parts, children)
      if (parent !== undefined) world.setParent(entity, parent)
      if (as !== undefined) scope.set(as, bind(world, world.ref(entity)))
    }
  },
}

function partsByName(components: object, read: StepReader): ComponentInit[] {
  checkOptions('"components"', components, Object.keys(Object(components)))
  return Object.entries(components).map(([name, data]) => ({ component: read.component(name), data }))
}

/** Checks what it can now. In a field that holds an entity, any target will do. */
function readFields(
  component: AnyComponent,
  data: object,
  read: StepReader,
): (context: StepContext) => Record<string, never> {
  const table = read.world.registry.table(component)
  checkData(component, data)
  const fields = Object.entries(data).map(([name, value]): [string, (context: StepContext) => unknown] => {
    const type = component.schema[name]
    if (type === 'entity' && value !== null && value !== undefined) return [name, read.target(value as Target)]
    // An object in a handle is the very thing that the field is to hold, so it is not copied.
    const isShared = typeof type === 'object' && 'accepts' in type && !isParam(value)
    table.checkFields({ [name]: !isShared && hasParams(value) ? undefined : value })
    return [name, isShared ? () => value : read.value(value)]
  })
  return (context) => Object.fromEntries(fields.map(([name, value]) => [name, value(context) as never]))
}
