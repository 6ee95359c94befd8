import type { AnyComponent } from '../../../../ecs/component.ts'
import { Name } from '../../../../ecs/name.ts'
import type { Entity } from '../../../../ecs/schema.ts'
import type { World } from '../../../../ecs/world.ts'
import { Light } from '../../../../systems/light/components.ts'
import { Static } from '../../../../systems/static/plugin.ts'
import { Dynamic, Interpolated, Transform } from '../../../../systems/transform/components.ts'
import { Mesh } from '../../../../systems/visibility/components.ts'
import { showCount } from '../text.ts'

/** So many entities have these that they tell little, and come last in a label. */
const COMMON = ['Mesh', 'Static', 'Dynamic', 'Interpolated', 'ModelPart', 'Rigged', 'Deformed']
/** These can be added even to a world that has yet to meet them. */
const ALWAYS_OFFERED: readonly AnyComponent[] = [Static, Dynamic, Interpolated]

const byName = (a: AnyComponent, b: AnyComponent) => a.name.localeCompare(b.name)

/** In the order of a form. */
export function componentsOf(world: World, entity: Entity): AnyComponent[] {
  const held = [...world.registry.tables.values()].flatMap((table) => (table.present[entity] ? table.component : []))
  const rank = (component: AnyComponent) => (component === Name ? 0 : component === Transform ? 1 : 2)
  return held.sort((a, b) => rank(a) - rank(b) || byName(a, b))
}

/** Those that the entity lacks, of all that the world knows. */
export function componentsFor(world: World, entity: Entity): AnyComponent[] {
  const { componentNamed } = world.registry
  const known = [...componentNamed.values(), ...ALWAYS_OFFERED.filter(({ name }) => !componentNamed.has(name))]
  const held = componentsOf(world, entity)
  return known.filter((component) => !held.includes(component)).sort(byName)
}

/** The entity's name or else its most telling component, and what else there is to say of it. */
export function labelOf(world: World, entity: Entity): { title: string; isNamed: boolean; others: string[] } {
  const name = world.store(Name).value.get(entity)
  const others = componentsOf(world, entity)
    .filter((component) => component !== Name && component !== Transform)
    .map((component) => component.name)
    .sort((a, b) => COMMON.indexOf(a) - COMMON.indexOf(b))
  const title = name || (others.shift() ?? (world.has(entity, Transform) ? 'Transform' : 'Empty'))
  return { title, isNamed: name !== '', others: [...others, ...hintsOf(world, entity)] }
}

/** What tells one nameless mesh or light from the next. */
function hintsOf(world: World, entity: Entity): string[] {
  const geometry = world.store(Mesh).geometry.get(entity)
  const light = world.registry.uses(Light) && world.has(entity, Light) ? [world.get(entity, Light).type] : []
  return geometry
    ? [...light, geometry.recipe?.split(' ')[0] ?? showCount(geometry.vertexCount, 'vertex', 'vertices')]
    : light
}
