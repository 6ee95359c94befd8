import { show, suggest } from '../../ecs/errors.ts'
import type { Omissions } from '../importing/omissions.ts'
import type { Json } from '../scene/data.ts'
import type { Any } from './any.ts'
import { frameOf, isFrame, tripleOf } from './values.ts'

/** As many as a `Track` may hold. Variables and includes can name a part many times over. */
const MOST_PARTS = 1024
const KINDS = ['PhysicsFrameSpline', 'entity', 'transform', 'orbit', 'combine', 'lookAt', 'timeShift', 'with']

/** The variables of `with`, each with the scope in which it is read. */
type Scope = ReadonlyMap<string, { value: Any; scope: Scope }>

/** An entity's track, as `TrackData`. */
export function readTrack(track: Any, owner: string, omissions: Omissions): Json {
  let parts = 0

  function read(value: Any, scope: Scope): Json {
    if (++parts > MOST_PARTS) throw track.error(`the track has more than ${MOST_PARTS} parts`, 'LIMIT_EXCEEDED')
    const part = (index: number) => read(value.item(index), scope)
    if (value.plain !== undefined) {
      const variable = scope.get(value.text())
      if (variable) return read(variable.value, variable.scope)
      throw value.error(`no "with" defines ${show(value.plain)}. ${suggest(value.plain, scope.keys())}`)
    }
    if (isFrame(value)) return { type: 'pose', ...frameOf(value) }
    switch (value.name) {
      case 'PhysicsFrameSpline':
      case 'PFrameSpline':
        return readSpline(value, owner, omissions)
      case 'entity': {
        const target = { type: 'follow', target: value.item(0).text() }
        return value.items.length > 1 ? { type: 'relative', to: target, track: part(1) } : target
      }
      case 'transform':
        return { type: 'relative', to: part(0), track: part(1) }
      case 'orbit':
        if (value.item(1).number() === 0) throw value.item(1).unexpected('a period other than 0')
        return { type: 'orbit', radius: value.item(0).number(), period: value.item(1).number(), facing: 'center' }
      case 'combine':
        return { type: 'combine', rotation: part(0), position: part(1) }
      case 'lookAt':
        return {
          type: 'lookAt',
          from: part(0),
          target: part(1),
          up: value.items[2] ? tripleOf(value.items[2]) : [0, 1, 0],
        }
      case 'timeShift':
        return { type: 'shift', track: part(0), offset: value.item(1).number() }
      case 'with': {
        const variables = [...value.item(0).table()].map(([name, each]) => [name, { value: each, scope }] as const)
        return read(value.item(1), new Map([...scope, ...variables]))
      }
      default:
        throw value.error(`${show(value.name)} is not a track. ${suggest(value.name, KINDS)}`)
    }
  }

  return read(track, new Map())
}

function readSpline(spline: Any, owner: string, omissions: Omissions): Json {
  const frames = spline.get('control')?.items.map(frameOf) ?? []
  if (frames.length < 2) return { type: 'pose', ...(frames[0] ?? frameOf(undefined)) }
  const times = spline.get('time')?.items.map((time) => time.number()) ?? frames.map((_, index) => index)
  if (times.length !== frames.length || times.some((time, index) => time <= times[index - 1]))
    throw spline.error(`the spline needs ${frames.length} times that ascend, one for each control`)

  const ending = spline.get('extrapolationMode')?.choice(['CYCLIC', 'LINEAR', 'CLAMP'])
  const closed = ending ? ending === 'CYCLIC' : (spline.get('cyclic')?.flag() ?? true)
  if (ending === 'LINEAR') omissions.add('Splines wait at their ends instead of going straight on', owner)
  if (spline.get('interpolationMode')?.choice(['CUBIC', 'LINEAR']) === 'LINEAR')
    omissions.add('Linear splines were smoothed', owner)

  const last = times.length - 1
  const given = spline.get('finalInterval')?.number() ?? -1
  // Unless it is given, the way back takes the mean of the first step and the last.
  const wayBack = given > 0 ? given : (times[1] - times[0] + times[last] - times[last - 1]) / 2
  const keys = frames.map((frame, index) => ({ ...frame, time: times[index] }))
  return { type: 'spline', keys, ...(closed && { closed, duration: times[last] - times[0] + wayBack }) }
}
