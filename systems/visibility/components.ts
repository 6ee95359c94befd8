import { defineComponent } from '../../ecs/component.ts'
import { handle } from '../../ecs/schema.ts'
import { Geometry } from '../../geometry/geometry.ts'
import { Material } from '../../render/materials/material.ts'
import { Transform } from '../transform/components.ts'

/** Makes an entity drawable. Entities that share a geometry and a kind of material are drawn together. */
export const Mesh = /* @__PURE__ */ defineComponent(
  'Mesh',
  {
    /** With none, nothing is drawn. */
    geometry: handle('a geometry, such as box()', (value) => value instanceof Geometry),
    /** With none, it is white and lit. */
    material: handle('a material, such as standardMaterial()', (value) => value instanceof Material),
    /** Multiplies the material's colour for this entity alone, at no cost to batching. */
    color: 'color',
    /** A bit mask: cameras that share a bit with it see it. */
    layers: 'u32',
    visible: 'bool',
    castShadow: 'bool',
    receiveShadow: 'bool',
  },
  {
    defaults: { layers: 1, visible: true, castShadow: true, receiveShadow: true },
    requires: [Transform],
    kernel: true,
  },
)
