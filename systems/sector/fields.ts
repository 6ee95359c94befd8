import type { Component } from '../../ecs/component.ts'
import { handle, type Values } from '../../ecs/schema.ts'
import { FOG_KINDS } from '../../render/frame.ts'

export const SECTOR_FIELDS = {
  /** With 'occlusion', its `Occluder`s hide what is behind them. With 'frustum', they are passed over. */
  culler: ['frustum', 'occlusion'],
  /** The fog while the camera is here. With 'none', it is the `Environment`'s. */
  fog: FOG_KINDS,
  fogColor: 'color',
  /** Linear fog: the metres at which it starts, and at which nothing shows through. */
  fogNear: 'f32',
  fogFar: 'f32',
  /** Exponential fog: for each metre. */
  fogDensity: 'f32',
} as const

export const PORTAL_FIELDS = {
  /** The sector that it leads to. With none, it is ignored. */
  to: 'entity',
  /** x, y, z of each corner of a flat, convex polygon, anticlockwise as seen from the sector that it leads out of. */
  points: /* @__PURE__ */ handle('a list of numbers: x, y, z for each corner', isNumberList),
  /** Nothing is seen through a closed portal. What passes it still changes sector. */
  open: 'bool',
  /** Whether it also leads back. */
  twoWay: 'bool',
} as const

export const IN_SECTOR_FIELDS = {
  /** With none, the next fixed step finds the sector at the entity's position. */
  sector: 'entity',
  /** The engine fills these in: where the latest fixed step left the entity, in the space of that sector. */
  lastSector: 'entity',
  lastPosition: 'vec3',
} as const

function isNumberList(value: unknown): value is readonly number[] {
  return Array.isArray(value) && value.every(Number.isFinite)
}

export function flawOfSector({ fogNear, fogFar, fogDensity }: Values<typeof SECTOR_FIELDS>): string | undefined {
  if (fogFar <= fogNear) return `"fogFar" (${fogFar}) must be beyond "fogNear" (${fogNear}).`
  if (fogDensity < 0) return `"fogDensity" cannot be negative; got ${fogDensity}.`
}

/** The three components, for the code that they bring. */
export interface SectorComponents {
  readonly Sector: Component<typeof SECTOR_FIELDS>
  readonly Portal: Component<typeof PORTAL_FIELDS>
  readonly InSector: Component<typeof IN_SECTOR_FIELDS>
}
