import { ColonnadeError, checkNumber, checkOptions, show } from '../ecs/errors.ts'
import { checkLength, checkNumbers, checkSegments, checkSweep } from './checks.ts'
import { Geometry } from './geometry.ts'
import { lathe } from './lathe.ts'
import { arc, type ProfilePoint } from './profile.ts'

interface RoundOptions {
  /** Around the axis. From 3 to 1,024, default 32. */
  segments?: number
}

/** The options of `cone`. */
export interface ConeOptions extends RoundOptions {
  /** At the bottom. Default 0.5. */
  radius?: number
  /** Default 1. */
  height?: number
  /** Whether flat ends are closed. Default true. */
  caps?: boolean
}

/** The options of `cylinder`. */
export interface CylinderOptions extends ConeOptions {
  /** For a taper. Default: `radius`. */
  topRadius?: number
}

/** The options of `capsule`. */
export interface CapsuleOptions extends RoundOptions {
  /** Default 0.25. */
  radius?: number
  /** From tip to tip, so at least twice the radius. Default: four times. */
  height?: number
}

/** The options of `disc`. */
export interface DiscOptions extends RoundOptions {
  /** Default 0.5. */
  radius?: number
  /** Default 0. */
  holeRadius?: number
  /** In radians, half to each side of +Z. Default 2π. */
  sweep?: number
}

/** The options of `torus`. */
export interface TorusOptions extends RoundOptions {
  /** From the axis to the middle of the tube. Default 0.375. */
  radius?: number
  /** Default: a third of `radius`. */
  tubeRadius?: number
  /** Around the tube. From 3 to 1,024, default 16. */
  tubeSegments?: number
  /** In radians, half to each side of +Z. The cut ends are left open. Default 2π. */
  sweep?: number
}

/** The options of `arrow`. */
export interface ArrowOptions extends RoundOptions {
  /** From tail to tip. Default 1. */
  length?: number
  /** Of the shaft. Default: `length / 25`. */
  radius?: number
  /** Default: `radius * 2.5`. */
  headRadius?: number
  /** Default: `length / 4`. */
  headLength?: number
}

/** The options of `lens`. */
export interface LensOptions extends RoundOptions {
  /** Default 0.5. */
  radius?: number
  /**
   * How far the middle of each face stands out from its rim, or [top, bottom]: 0 is flat, and less is concave. At most
   * `radius` either way. Default: `radius / 5`.
   */
  bulge?: number | readonly [top: number, bottom: number]
  /** At the rim; 0 is a sharp edge. Default: `radius / 10`, plus the depth of any concave face. */
  thickness?: number
}

/** A cylinder about the origin, along the Y axis. */
export function cylinder(options: CylinderOptions = {}): Geometry {
  checkOptions('cylinder', options, ['radius', 'topRadius', 'height', 'caps', 'segments'])
  return taper('cylinder', options)
}

/** A cone with its tip towards +Y, and the origin half-way up. */
export function cone(options: ConeOptions = {}): Geometry {
  checkOptions('cone', options, ['radius', 'height', 'caps', 'segments'])
  return taper('cone', { ...options, topRadius: 0 })
}

/** A cylinder with round ends about the origin, along the Y axis. */
export function capsule(options: CapsuleOptions = {}): Geometry {
  checkOptions('capsule', options, ['radius', 'height', 'segments'])
  const radius = checkLength('capsule', 'radius', options.radius ?? 0.25)
  const height = checkNumber('capsule: "height", from tip to tip,', options.height ?? 4 * radius, { min: 2 * radius })
  const segments = checkSegments('capsule', options.segments)
  const steps = Math.ceil(segments / 4)
  const profile = [
    ...arc([0, radius - height / 2], radius, 0, Math.PI / 2, steps),
    ...arc([0, height / 2 - radius], radius, Math.PI / 2, Math.PI, steps),
  ]
  return new Geometry(lathe(profile, segments), `capsule ${radius} ${height} ${segments}`)
}

/** A flat circle or ring about the origin, facing +Y. A texture lies on it as on the `plane` that it fits. */
export function disc(options: DiscOptions = {}): Geometry {
  checkOptions('disc', options, ['radius', 'holeRadius', 'sweep', 'segments'])
  const radius = checkLength('disc', 'radius', options.radius ?? 0.5)
  const holeRadius = checkNumber('disc: "holeRadius"', options.holeRadius ?? 0, { min: 0 })
  checkBelow('disc', { holeRadius, radius })
  const sweep = checkSweep('disc', options.sweep)
  const segments = checkSegments('disc', options.segments)
  // biome-ignore format: a profile reads best on one line
  const data = lathe([[radius, 0], [holeRadius, 0]], segments, { sweep })
  for (let vertex = 0; vertex < data.uvs.length / 2; vertex++) {
    data.uvs[vertex * 2] = 0.5 + data.positions[vertex * 3] / (2 * radius)
    data.uvs[vertex * 2 + 1] = 0.5 + data.positions[vertex * 3 + 2] / (2 * radius)
  }
  return new Geometry(data, `disc ${radius} ${holeRadius} ${sweep} ${segments}`)
}

/** A ring about the origin, lying flat around the Y axis. The seam of a texture is on the inside. */
export function torus(options: TorusOptions = {}): Geometry {
  checkOptions('torus', options, ['radius', 'tubeRadius', 'tubeSegments', 'sweep', 'segments'])
  const radius = checkLength('torus', 'radius', options.radius ?? 0.375)
  const tubeRadius = checkLength('torus', 'tubeRadius', options.tubeRadius ?? radius / 3)
  checkBelow('torus', { tubeRadius, radius })
  const tubeSegments = checkSegments('torus', options.tubeSegments ?? 16, 3, 'tubeSegments')
  const sweep = checkSweep('torus', options.sweep)
  const segments = checkSegments('torus', options.segments)
  const profile = arc([radius, 0], tubeRadius, -Math.PI / 2, 1.5 * Math.PI, tubeSegments)
  const recipe = `torus ${radius} ${tubeRadius} ${tubeSegments} ${sweep} ${segments}`
  return new Geometry(lathe(profile, segments, { sweep }), recipe)
}

/** An arrow that points along -Z, as things face, with the origin half-way along. */
export function arrow(options: ArrowOptions = {}): Geometry {
  checkOptions('arrow', options, ['length', 'radius', 'headRadius', 'headLength', 'segments'])
  const length = checkLength('arrow', 'length', options.length ?? 1)
  const radius = checkLength('arrow', 'radius', options.radius ?? length / 25)
  const headRadius = checkLength('arrow', 'headRadius', options.headRadius ?? radius * 2.5)
  const headLength = checkLength('arrow', 'headLength', options.headLength ?? length / 4)
  checkBelow('arrow', { radius, headRadius })
  checkBelow('arrow', { headLength, length })
  const segments = checkSegments('arrow', options.segments)
  const tip = length / 2
  const neck = tip - headLength
  // biome-ignore format: a profile reads best on one line
  const data = lathe([[0, -tip], [radius, -tip], [radius, neck], [headRadius, neck], [0, tip]], segments)
  turnUpToForward(data.positions)
  turnUpToForward(data.normals)
  return new Geometry(data, `arrow ${length} ${radius} ${headRadius} ${headLength} ${segments}`)
}

/** A lens with spherical faces towards +Y and -Y, and its rim about the origin. */
export function lens(options: LensOptions = {}): Geometry {
  checkOptions('lens', options, ['radius', 'bulge', 'thickness', 'segments'])
  const radius = checkLength('lens', 'radius', options.radius ?? 0.5)
  const bulge = options.bulge ?? radius / 5
  const bulges = typeof bulge === 'number' ? [bulge, bulge] : bulge
  const [top, bottom] = checkNumbers('lens: "bulge"', bulges, [2], 'one number or [top, bottom]').map((each) =>
    checkNumber('lens: "bulge"', each, { min: -radius, max: radius }),
  )
  const depth = Math.max(0, -top) + Math.max(0, -bottom)
  const thickness = checkNumber('lens: "thickness"', options.thickness ?? radius / 10 + depth, { min: 0 })
  if (thickness + top + bottom <= 0) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `lens: the faces meet in the middle. Make "thickness" more than ${-top - bottom}; got ${thickness}.`,
    )
  }
  const segments = checkSegments('lens', options.segments)
  const faceBelow = (sag: number) => lowerFace(radius, -thickness / 2, sag, Math.ceil(segments / 4))
  const upperFace = faceBelow(top).map((point) => [point[0], -point[1], point[2], -point[3]])
  // biome-ignore format: a profile reads best on one line
  const profile = [...faceBelow(bottom), [radius, -thickness / 2], [radius, thickness / 2], ...upperFace.reverse()]
  return new Geometry(lathe(profile, segments), `lens ${radius} ${top} ${bottom} ${thickness} ${segments}`)
}

function taper(shape: string, options: CylinderOptions): Geometry {
  const radius = checkLength(shape, 'radius', options.radius ?? 0.5)
  const topRadius = checkNumber(`${shape}: "topRadius"`, options.topRadius ?? radius, { min: 0 })
  const top = checkLength(shape, 'height', options.height ?? 1) / 2
  const segments = checkSegments(shape, options.segments)
  const caps = options.caps ?? true
  if (typeof caps !== 'boolean') {
    throw new ColonnadeError('INVALID_ARGUMENT', `${shape}: "caps" must be true or false; got ${show(caps)}.`)
  }
  // biome-ignore format: a profile reads best on one line
  const profile = [[0, -top], [radius, -top], [topRadius, top], [0, top]]
  const data = lathe(caps ? profile : profile.slice(1, 3), segments)
  return new Geometry(data, `taper ${radius} ${topRadius} ${top} ${caps} ${segments}`)
}

/** From the axis out to the rim, along a sphere that hangs `sag` below the rim. */
function lowerFace(radius: number, rimY: number, sag: number, steps: number): ProfilePoint[] {
  // biome-ignore format: a profile reads best on one line
  if (Math.abs(sag) < radius * 1e-6) return [[0, rimY, 0, -1], [radius, rimY, 0, -1]]
  // For a concave face both of these are negative, which puts the centre below and turns the normals towards it.
  const angle = 2 * Math.atan(sag / radius)
  const sphereRadius = radius / Math.sin(angle)
  const points = arc([0, rimY - sag + sphereRadius], sphereRadius, 0, angle, steps)
  // A shallow face has a far centre, and so more rounding than its rim may have.
  points[steps] = [radius, rimY, Math.sin(angle), -Math.cos(angle)]
  return points
}

function turnUpToForward(vectors: Float32Array): void {
  for (let at = 0; at < vectors.length; at += 3) vectors.set([vectors[at + 2], -vectors[at + 1]], at + 1)
}

/** Refuses a pair of options unless the first is less than the second. */
function checkBelow(shape: string, pair: Record<string, number>): void {
  const [[lesser, value], [greater, limit]] = Object.entries(pair)
  if (value < limit) return
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `${shape}: "${lesser}" must be less than "${greater}", which is ${limit}; got ${value}.`,
  )
}
