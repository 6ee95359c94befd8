import { ColonnadeError, checkOptions, show } from '../ecs/errors.ts'
import { checkCreaseAngle, checkNumbers, checkSegments, checkSweep } from './checks.ts'
import { Geometry } from './geometry.ts'
import { lathe } from './lathe.ts'
import { type ProfilePoint, snap } from './profile.ts'

const MOST_POINTS = 2048

/** The options of `revolve`. */
export interface RevolveOptions {
  /**
   * From 2 to 2,048 points, up the outside of the shape: anticlockwise, with radius to the right and y up. A point
   * given twice is a sharp corner, and a profile that ends where it began is a loop.
   */
  profile: readonly ProfilePoint[]
  /** Over the whole sweep. From 3 to 1,024, default 32. */
  segments?: number
  /** How far to turn, in radians: half to each side of +Z. The cut ends are left open. Default 2π. */
  sweep?: number
  /** Where the profile turns by more than this many radians, the corner is sharp. Default π / 6. */
  creaseAngle?: number
}

/** The surface that a profile sweeps about the Y axis. u runs around it, and v along the profile by distance. */
export function revolve(options: RevolveOptions): Geometry {
  checkOptions('revolve', options, ['profile', 'segments', 'sweep', 'creaseAngle'])
  const profile = checkProfile(options.profile)
  const segments = checkSegments('revolve', options.segments)
  const sweep = checkSweep('revolve', options.sweep)
  const creaseAngle = checkCreaseAngle('revolve', options.creaseAngle)
  const data = lathe(profile, segments, { sweep, creaseAngle })
  if (data.indices.length === 0) throw invalid('"profile" sweeps no area. Give two different points, one off the axis')
  return new Geometry(data, `revolve ${segments} ${sweep} ${creaseAngle} ${profile.join(' ')}`)
}

function checkProfile(given: readonly ProfilePoint[]): number[][] {
  if (!Array.isArray(given) || given.length < 2) {
    throw invalid(`"profile" must be a list of at least 2 points; got ${show(given)}`)
  }
  if (given.length > MOST_POINTS) {
    throw new ColonnadeError(
      'LIMIT_EXCEEDED',
      `revolve: "profile" has at most ${MOST_POINTS} points; got ${given.length}. Simplify or split it.`,
    )
  }
  const profile = Array.from(given, (point, at) =>
    checkNumbers(`revolve: profile[${at}]`, point, [2, 4], '[radius, y] or [radius, y, normalRadius, normalY]'),
  )
  snap(profile).forEach((place, at) => {
    const [radius, , normalRadius, normalY] = profile[at]
    if (place[0] < 0) throw invalid(`the radius of profile[${at}] must be at least 0; got ${radius}`)
    if (normalRadius === 0 && normalY === 0) throw invalid(`the normal of profile[${at}] is zero. Leave it out`)
  })
  return profile
}

function invalid(problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_ARGUMENT', `revolve: ${problem}.`)
}
