import { type AnyComponent, type ComponentInit, checkData, isComponent } from './component.ts'
import { ColonnadeError, checkList, checkOptions, show } from './errors.ts'

/** What `spawn` and `add` take: a component with values, a bare component, or a prefab. */
export type Part = ComponentInit | AnyComponent | Prefab

/** A recipe for an entity and its descendants. Parts listed after it in `spawn` override it, field by field. */
export interface Prefab {
  readonly components: readonly ComponentInit[]
  readonly children: readonly Prefab[]
}

/** What `definePrefab` makes a prefab from. */
export interface PrefabOptions {
  /** The entity's own parts. A prefab among them is extended, children and all. */
  components?: readonly Part[]
  /** Each child is a prefab, or a list of parts. */
  children?: readonly (Prefab | readonly Part[])[]
}

/** Makes a recipe for an entity and its descendants, which `world.spawn` takes any number of times. */
export function definePrefab(options: PrefabOptions): Prefab {
  checkOptions('A prefab', options, ['components', 'children'])
  checkList('A prefab: "components"', options.components)
  checkList('A prefab: "children"', options.children)
  const own = combine(options.components ?? [])
  const children = (options.children ?? []).map((child) => combine(Array.isArray(child) ? child : [child]))
  return { components: own.components, children: [...own.children, ...children] }
}

/** Folds parts into one prefab, in which each component stands once. */
export function combine(parts: readonly Part[]): Prefab {
  const components: ComponentInit[] = []
  let children: readonly Prefab[] = NO_CHILDREN
  for (const part of parts) {
    if (isComponent(part)) {
      include(components, { component: part, data: undefined })
    } else if (isComponent((part as ComponentInit | undefined)?.component)) {
      include(components, part as ComponentInit)
    } else if (isPrefab(part)) {
      for (const init of part.components) include(components, init)
      if (part.children.length > 0) children = children.concat(part.children)
    } else {
      throw new ColonnadeError(
        'INVALID_ARGUMENT',
        `Expected a component, such as Transform({ … }), or a prefab; got ${show(part)}.`,
      )
    }
  }
  return { components, children }
}

const NO_CHILDREN: readonly Prefab[] = []

/** @internal */
export function isPrefab(part: unknown): part is Prefab {
  return Array.isArray((part as Prefab | undefined)?.components) && Array.isArray((part as Prefab).children)
}

function include(components: ComponentInit[], init: ComponentInit): void {
  checkData(init.component, init.data)
  for (let index = 0; index < components.length; index++) {
    const earlier = components[index]
    if (earlier.component !== init.component) continue
    const given = Object.entries(init.data ?? {}).filter(([, value]) => value !== undefined)
    components[index] = { component: init.component, data: { ...earlier.data, ...Object.fromEntries(given) } }
    return
  }
  components.push(init)
}
