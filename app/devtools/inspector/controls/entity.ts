import type { AnyComponent, Component } from '../../../../ecs/component.ts'
import type { EntityRef } from '../../../../ecs/entities.ts'
import { ColonnadeError, show } from '../../../../ecs/errors.ts'
import type { Entity, FieldType } from '../../../../ecs/schema.ts'
import type { World } from '../../../../ecs/world.ts'
import { Material } from '../../../../render/materials/material.ts'
import { Interpolated, Transform } from '../../../../systems/transform/components.ts'
import { componentsOf } from '../entities/components.ts'
import { anglesControl } from './angles.ts'
import { colorControls } from './colors.ts'
import type { Access, Control, Editor, Group } from './control.ts'
import { describeHandle } from './handles.ts'
import { materialControls } from './material.ts'

/** The form of an entity: its parent, and a group for each component. All of it writes through the world's checks. */
export function entityControls(world: World, ref: EntityRef): Control[] {
  const parent = linkControl(world, 'parent', {
    read: () => world.parentOf(living(world, ref)),
    write: (above) => world.setParent(living(world, ref), above, { keepWorldPose: world.has(ref.entity, Transform) }),
  })
  return [parent, ...componentsOf(world, living(world, ref)).map((component) => groupOf(world, ref, component))]
}

/** What the rows of an entity's form depend on. The form is out of date once this has changed. */
export function shapeOf(world: World, entity: Entity): unknown[] {
  return componentsOf(world, entity).flatMap((component) => [
    component,
    ...Object.values<unknown>(world.get(entity, component as Component)).filter((value) => value instanceof Material),
  ])
}

/** An edit may come after its entity has gone, and must not fall on the next holder of the id. */
export function living(world: World, ref: EntityRef): Entity {
  if (world.resolve(ref) !== null) return ref.entity
  throw new ColonnadeError('DEAD_ENTITY', `Entity ${ref.entity} has been despawned.`)
}

function groupOf(world: World, ref: EntityRef, component: AnyComponent): Group {
  const controls = Object.entries(component.schema).flatMap(([field, type]) =>
    fieldControls(world, field, type, {
      read: () => world.get(living(world, ref), component as Component)[field] as never,
      write(value) {
        world.set(living(world, ref), component as Component, { [field]: value as never })
        // Or it would be drawn part of the way from its old pose for as long as the game is paused.
        if (component === Transform && world.has(ref.entity, Interpolated))
          world.set(ref.entity, Interpolated, { remembered: false })
      },
    }),
  )
  return {
    kind: 'group',
    label: component.name,
    controls: controls.toSorted((a, b) => Number(a.kind === 'group') - Number(b.kind === 'group')),
    startsFolded: component === Interpolated,
    remove: () => world.remove(living(world, ref), component),
  }
}

/** `access` is of whichever type the field has, which only the schema knows. */
function fieldControls(
  world: World,
  label: string,
  type: FieldType,
  access: { read(): never; write(value: unknown): void },
): Control[] {
  if (Array.isArray(type)) return [{ kind: 'choice', label, choices: type, ...access }]
  if (typeof type === 'object') return handleControls(world, label, access.read)
  if (type === 'bool') return [{ kind: 'switch', label, ...access }]
  if (type === 'string') return [{ kind: 'text', label, ...access }]
  if (type === 'entity') return [linkControl(world, label, access)]
  if (type === 'quat') return [anglesControl(label, access)]
  if (type === 'color') return colorControls(label, access)
  if (type.startsWith('vec')) return [{ kind: 'vector', label, ...access }]
  return [{ kind: 'number', label, ...(!type.startsWith('f') && { step: 1 }), ...access }]
}

function handleControls(world: World, label: string, read: () => object | null): Control[] {
  const description: Control = { kind: 'readout', label, read: () => describeHandle(world, read()) }
  const object = read()
  if (!(object instanceof Material)) return [description]
  return [description, { kind: 'group', label: `${label}, for all that use it`, controls: materialControls(object) }]
}

function linkControl(world: World, label: string, link: Access<Entity | null>): Editor {
  return {
    kind: 'link',
    label,
    target: link.read,
    read: () => (link.read() === null ? '' : `#${link.read()}`),
    write: (text) => link.write(findEntity(world, text.trim())),
  }
}

function findEntity(world: World, text: string): Entity | null {
  if (text === '') return null
  const entity = /^#?\d+$/.test(text) ? Number(text.replace('#', '')) : world.find(text)
  if (entity !== null) return entity
  throw new ColonnadeError('INVALID_VALUE', `No entity is named ${show(text)}. Give an id, a name, or nothing.`)
}
