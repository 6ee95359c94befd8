import { vec3 } from 'gl-matrix'
import { checkSaved, fits, instanceOf } from '../../ecs/plain-data.ts'
import type { SavedState } from '../../ecs/saved-state.ts'
import type { Vec3 } from '../../ecs/schema.ts'
import { CONTACT_LENGTH } from './contacts.ts'
import { EARTH_GRAVITY, type Host } from './host.ts'
import { PUSH_LENGTH } from './pushes.ts'
import { loadedRapier } from './rapier.ts'
import { ROWS_VERSION } from './rows.ts'
import { LARGEST } from './rules.ts'
import { type ExactState, Simulation } from './simulation.ts'

/** With the components, this is the lasting truth: every later release must read it. */
interface SavedPhysics {
  readonly gravity: Vec3
  readonly pushes: Float64Array
  readonly contacts: Int32Array
  /** Only the version that wrote it reads it. Any other builds Rapier's world anew. */
  readonly exact: (ExactState & { readonly version: string }) | null
}

const FRESH: SavedPhysics = {
  gravity: EARTH_GRAVITY as Vec3,
  pushes: /* @__PURE__ */ new Float64Array(),
  contacts: /* @__PURE__ */ new Int32Array(),
  exact: null,
}

type Orders = Pick<SavedPhysics, 'gravity' | 'pushes'>
type Progress = Pick<SavedPhysics, 'contacts' | 'exact'>

/** Two states, so that hashing the world does not have Rapier write out all that it has. */
export function savedPhysics(host: Host): SavedState[] {
  const states = [savedOrders(host), savedProgress(host)] as const
  let wasRestored = false
  // A snapshot from before physics started has neither.
  host.columns.app.events.on('app.restore', () => {
    if (!wasRestored) for (const state of states) state.restore(FRESH)
    wasRestored = false
  })
  return states.map((state: SavedState) => ({
    ...state,
    restore(data) {
      wasRestored = true
      state.restore(data)
    },
  }))
}

function savedOrders({ gravity, pushes }: Host): SavedState<Orders> {
  const isSound = (value: unknown) => typeof value === 'number' && Math.abs(value) <= 2 * LARGEST
  return {
    name: 'colonnade.physics',
    save: () => ({ gravity: [...gravity], pushes: pushes.save() }),
    check(data) {
      const hasShape = fits(data, { gravity: [isSound], pushes: instanceOf(Float64Array) })
      const isWhole = hasShape && data.gravity.length === 3 && data.pushes.length % PUSH_LENGTH === 0
      checkSaved(isWhole && data.pushes.every(isSound), 'state of physics')
    },
    restore(data) {
      vec3.copy(gravity, data.gravity)
      pushes.restore(data.pushes)
    },
    // Whether physics has started must not show. A push counts by what it does.
    hashed: (data) => (vec3.exactEquals(data.gravity, EARTH_GRAVITY) ? null : data.gravity),
  }
}

function savedProgress(host: Host): SavedState<Progress> {
  return {
    name: 'colonnade.physics.progress',
    role: 'cosmetic',
    save: () => ({
      contacts: host.contacts.save(),
      exact: host.simulation && { version: currentVersion(), ...host.simulation.save() },
    }),
    check(data) {
      const hasShape = fits(data, { contacts: instanceOf(Int32Array) })
      checkSaved(hasShape && data.contacts.length % CONTACT_LENGTH === 0, 'list of contacts')
      if (data.exact) loadedRapier()
    },
    restore({ contacts, exact }) {
      host.replace(exact && isReadable(exact) ? Simulation.restore(host.columns, exact) : null)
      host.contacts.restore(contacts, host.simulation !== null)
    },
  }
}

function currentVersion(): string {
  return `Rapier ${loadedRapier().version()}, rows ${ROWS_VERSION}`
}

function isReadable(exact: unknown): boolean {
  const rows = instanceOf(Float64Array)
  const version = (written: unknown) => written === currentVersion()
  return fits(exact, { version, rapier: instanceOf(Uint8Array), bodies: rows, colliders: rows, tiles: rows })
}
