import { vec3 } from 'gl-matrix'
import type { Bodies } from './bodies.ts'
import type { Colliders } from './colliders.ts'
import type { Columns } from './columns.ts'
import { DYNAMIC } from './fields.ts'
import type { Link } from './links.ts'
import { POSITION, take } from './poses.ts'
import { BODY, type BodyLink, CHARACTER, COLLIDER } from './rows.ts'
import { reachOf } from './shapes.ts'
import type { Solver } from './solver.ts'

/** In kilograms: what a body with neither a `mass` nor a collider weighs. */
const BARE_MASS = 1

/** Works out what follows from a body's colliders, for each body whose colliders have changed. */
export function weighBodies(columns: Columns, solver: Solver, bodies: Bodies, colliders: Colliders): void {
  if (bodies.unweighed.size === 0) return
  for (const entity of bodies.unweighed.snapshot()) {
    const body = bodies.links[entity]
    const kind = body?.told[BODY.kind]
    if (!body || body.handle === null || (kind !== DYNAMIC && kind !== CHARACTER)) continue
    const all = collidersOf(columns, colliders, body)
    const sound = all.filter(({ handle }) => handle !== null)
    body.told[BODY.reach] = sound.reduce((most, link) => Math.max(most, reachFromOwner(columns, link)), 0)
    if (kind === DYNAMIC) weigh(solver, body, sound, sound.length < all.length)
  }
  bodies.unweighed.clear()
}

function collidersOf({ hierarchy }: Columns, { links }: Colliders, body: BodyLink): Link[] {
  const found: Link[] = []
  for (let entity = body.entity; entity !== 0; entity = hierarchy.following(entity, body.entity)) {
    const link = links[entity]
    if (link?.told[COLLIDER.owner] === body.entity) found.push(link)
  }
  return found
}

function reachFromOwner({ collider }: Columns, { entity, told }: Link): number {
  return vec3.length(take([0, 0, 0], told, POSITION)) + reachOf(told, collider.store.geometry.get(entity))
}

/** A given mass is shared out by scaling densities, which keeps the centre of mass and the inertia true to the shape. */
function weigh({ bodies, colliders }: Solver, body: BodyLink, parts: readonly Link[], isHeld: boolean): void {
  const { told } = body
  const handle = body.handle as number
  const mass = told[BODY.mass]
  const natural = parts.reduce(
    (sum, part) => sum + colliders.coVolume(part.handle as number) * part.told[COLLIDER.density],
    0,
  )
  const factor = mass > 0 && natural > 0 ? mass / natural : 1
  for (const part of parts) colliders.coSetDensity(part.handle as number, part.told[COLLIDER.density] * factor)
  bodies.rbSetAdditionalMass(handle, natural > 0 ? 0 : mass || BARE_MASS, true)
  // Now, and not in the step, so that an impulse on a new body finds its mass.
  bodies.rbRecomputeMassPropertiesFromColliders(handle, colliders)
  // Without a part of its shape, it might fall through the floor.
  if (told[BODY.held] !== Number(isHeld)) bodies.rbSetEnabled(handle, !isHeld)
  told[BODY.held] = Number(isHeld)
  if (body.isNew && told[BODY.sleeping]) bodies.rbSleep(handle)
  else bodies.rbWakeUp(handle)
}
