import { checkVersion } from '../../ecs/version.ts'
import { orbit, spin } from './circling.ts'
import { combine, relative, shift } from './composing.ts'
import type { TrackData, TrackTarget } from './data.ts'
import { Field } from './field.ts'
import { follow, keepTo, lookAt, pose, stayAt } from './placing.ts'
import type { Compiler, Sampler, TrackKind } from './sampler.ts'
import { spline } from './spline.ts'

/** It belongs to no world, and holds no state of any entity. */
export interface CompiledTrack {
  readonly sample: Sampler
  /** The entities that it depends on. */
  readonly targets: readonly TrackTarget[]
}

type TrackType = TrackData['type']

const KINDS: Record<TrackType, TrackKind> = { pose, spline, orbit, spin, lookAt, follow, shift, relative, combine }
const DEEPEST = 32
/** A part that is used twice counts twice, so depth alone would allow billions. */
const MOST_PARTS = 1024

/** A memo, keyed by the data. `spawn` checks a track before any plugin sees it, so no world can own this. */
const compiled = /* @__PURE__ */ new WeakMap<object, CompiledTrack>()

/** Checks and compiles a track, once for each object. Errors give the path to the fault, starting with `label`. */
export function compileTrack(data: unknown, label = 'Track.data'): CompiledTrack {
  const known = compiled.get(data as object)
  if (known) return known
  const compiler = new TrackCompiler()
  const track = { sample: compiler.track(new Field(data, label)), targets: compiler.targets }
  compiled.set(data as object, track)
  return track
}

class TrackCompiler implements Compiler {
  readonly targets: TrackTarget[] = []
  private depth = 0
  private parts = 0

  track(data: Field): Sampler {
    checkVersion(data.path, data.at('version').value)
    const type = data.at('type').choice(Object.keys(KINDS) as TrackType[])
    if (!type) return data.expected('a track: an object with a "type"')
    if (++this.depth > DEEPEST)
      data.refuse(`is nested more than ${DEEPEST} deep, or contains itself.`, 'LIMIT_EXCEEDED')
    if (++this.parts > MOST_PARTS) data.refuse(`is past the ${MOST_PARTS} parts of a track.`, 'LIMIT_EXCEEDED')
    data.allow(['type', 'version', ...KINDS[type].fields])
    const sampler = KINDS[type].compile(data, this)
    this.depth--
    return sampler
  }

  part(data: Field): Sampler {
    if (Array.isArray(data.value)) return stayAt(data.point(), null)
    if (data.isObject && !data.at('generation').isGiven) return this.track(data)
    const target = this.target(data, 'a track, a point, a name or a reference from world.ref')
    return keepTo({ target, offset: [0, 0, 0], turns: true })
  }

  target(data: Field, wanted = 'a name or a reference from world.ref'): TrackTarget {
    const target = readTarget(data) ?? data.expected(wanted)
    this.targets.push(target)
    return target
  }
}

/** A bare id is refused: it would not notice when another entity took it over. */
function readTarget(data: Field): TrackTarget | null {
  if (typeof data.value === 'string') return data.value || null
  if (!data.at('generation').isGiven) return null
  return { entity: data.at('entity').number(), generation: data.at('generation').number() }
}
