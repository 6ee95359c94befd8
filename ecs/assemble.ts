import type { AnyComponent } from './component.ts'
import type { Prefab } from './prefab.ts'
import type { Registry } from './registry.ts'
import type { Entity } from './schema.ts'

/**
 * Builds `prefab` on `target`, or with `null` on a new entity. Everything is checked before anything is made, so an
 * error leaves the world as it was.
 */
export function assemble(registry: Registry, prefab: Prefab, target: Entity | null): Entity {
  const roots = target === null ? 1 : 0
  registry.checkRoomFor(roots)
  checkValues(registry, prefab, target)
  if (prefab.children.length > 0) checkDescendants(registry, prefab, roots)

  const root = target ?? registry.spawn()
  writeValues(registry, prefab, root)
  if (prefab.children.length > 0) spawnDescendants(registry, prefab, root)
  return root
}

function checkValues(registry: Registry, prefab: Prefab, target: Entity | null): void {
  for (const { component, data } of prefab.components) {
    const table = registry.table(component)
    table.checkFields(data)
    table.checkRule(data, null)
    // What comes along unasked has only its defaults, and those must pass its rule too.
    for (const required of table.requiredWithRules) {
      const isThere = target !== null && required.present[target] === 1
      if (!isThere && !lists(prefab, required.component)) required.checkRule(undefined, null)
    }
  }
}

function lists(prefab: Prefab, component: AnyComponent): boolean {
  return prefab.components.some((init) => init.component === component)
}

function writeValues(registry: Registry, prefab: Prefab, entity: Entity): void {
  for (const { component, data } of prefab.components) {
    const table = registry.table(component)
    if (table.present[entity] === 0) registry.ensure(entity, table)
    else table.writeDefaults(entity, data)
    table.write(entity, data)
  }
}

// Both walks are breadth first over a growing list, so depth costs no stack.

function checkDescendants(registry: Registry, prefab: Prefab, roots: number): void {
  const queue = [prefab]
  for (const { children } of queue) {
    for (const child of children) {
      registry.checkRoomFor(roots + queue.length)
      checkValues(registry, child, null)
      queue.push(child)
    }
  }
}

function spawnDescendants(registry: Registry, prefab: Prefab, root: Entity): void {
  const queue = [{ prefab, entity: root }]
  for (const parent of queue) {
    for (const child of parent.prefab.children) {
      const entity = registry.spawn()
      writeValues(registry, child, entity)
      registry.hierarchy.attach(entity, parent.entity)
      queue.push({ prefab: child, entity })
    }
  }
}
