import { handle } from '../../ecs/schema.ts'
import { Geometry } from '../../geometry/geometry.ts'

export const BODY_FIELDS = {
  /** Forces move a dynamic body. A kinematic one follows its Transform, and carries and pushes others along. */
  type: ['dynamic', 'kinematic', 'fixed'],
  /** In kilograms. With 0, it comes from the volume and `density` of its colliders. */
  mass: 'f32',
  /** In metres per second, in the world. Write it to change a dynamic body's; a kinematic body's is an output. */
  velocity: 'vec3',
  /** The same for turning, in radians per second about the world's axes. */
  angularVelocity: 'vec3',
  /** The rate at which velocity dies away: after t seconds, e to the power of -damping × t is left. */
  damping: 'f32',
  angularDamping: 'f32',
  gravityScale: 'f32',
  /** Whether contacts and torques leave its rotation alone. */
  lockRotation: 'bool',
  /** For bullets: keeps it from passing through bodies that move. Nothing passes through what is fixed. */
  ccd: 'bool',
  canSleep: 'bool',
  /** Whether it has come to rest, and is not simulated until disturbed. It may be written. */
  sleeping: 'bool',
} as const

export const COLLIDER_FIELDS = {
  /** A `'hull'` is wrapped around `geometry`. A `'mesh'` is its triangles, and `'terrain'` the entity's `Terrain`. */
  shape: ['box', 'sphere', 'capsule', 'cylinder', 'hull', 'mesh', 'terrain'],
  /** The sides of a box. */
  size: 'vec3',
  /** Of a sphere, capsule or cylinder. */
  radius: 'f32',
  /** Of a capsule or cylinder, along Y from end to end. */
  height: 'f32',
  geometry: /* @__PURE__ */ handle('a geometry, such as box()', (value) => value instanceof Geometry),
  /** Moves the shape away from the entity's origin. */
  offset: 'vec3',
  /** A contact has the mean of its two sides'. */
  friction: 'f32',
  /** The share of speed that comes back from an impact, from 0 to 1. A contact has the greater of its two sides'. */
  bounce: 'f32',
  /** In kilograms per cubic metre. */
  density: 'f32',
  /** A bit mask. Two colliders meet if each has one of the layers that the other `collidesWith`. */
  layers: 'u16',
  collidesWith: 'u16',
} as const

export const CHARACTER_FIELDS = {
  /** The velocity that it wants, in metres per second in the world. It holds until it is written again. */
  move: 'vec3',
  /** Of its jump or fall, upwards. Gravity changes it, and floors and ceilings end it. Write it to jump. */
  verticalSpeed: 'f32',
  gravityScale: 'f32',
  /** The steepest ground that it can stand on, in radians. */
  maxSlope: 'f32',
  /** The highest ledge that it walks up, and down without falling, in metres. */
  stepHeight: 'f32',
  /** The most force with which it pushes a dynamic body, in newtons. */
  strength: 'f32',
  /** Output: whether it stands on something. */
  grounded: 'bool',
  /** Output: the collider that it stands on. */
  ground: 'entity',
  /** Output: of the ground, or straight up. */
  groundNormal: 'vec3',
  /** Output: how it really moved in the latest step, apart from being carried or pushed. */
  velocity: 'vec3',
} as const

// What the columns `Body.type` and `Collider.shape` hold.
export const DYNAMIC = 0
export const KINEMATIC = 1
export const FIXED = 2

export const BOX = 0
export const SPHERE = 1
export const CAPSULE = 2
export const CYLINDER = 3
export const HULL = 4
export const MESH = 5
export const TERRAIN = 6
