import { toColor } from '../../ecs/color.ts'
import { LIFE_STEPS, LOOK_TEXELS } from '../../render/particles/rows.ts'
import { colorStops, type EffectData, endsOf } from './options.ts'

/** What the shader knows of an effect. The layout is in render/particles/rows.ts. */
export function bakeLook(data: EffectData): Float32Array {
  const look = new Float32Array(LOOK_TEXELS * 4)
  const ranges = [data.size, data.angle, data.spin, data.life, data.firstFrame].flatMap(endsOf)
  look.set([...ranges, data.frameRate === 'life' ? -1 : data.frameRate])

  const colors = colorStops(data.color).map((stop) => toColor(stop))
  const channels = [0, 1, 2, 3].map((channel) => colors.map((color) => color[channel]))
  const [opacities, sizes, spins] = [data.opacity, data.sizeOverLife, data.spinOverLife].map((stops) => [stops].flat())
  let turn = 0
  for (let step = 0; step <= LIFE_STEPS; step++) {
    const age = step / LIFE_STEPS
    const [red, green, blue, alpha] = channels.map((stops) => sample(stops, age))
    look.set([red, green, blue, alpha * sample(opacities, age), sample(sizes, age), turn], (3 + step * 2) * 4)
    turn += sample(spins, (step + 0.5) / LIFE_STEPS) / LIFE_STEPS
  }
  return look
}

function sample(stops: readonly number[], age: number): number {
  const last = stops.length - 1
  const place = Math.min(age, 1) * last
  const before = Math.floor(place)
  return stops[before] + (stops[Math.min(before + 1, last)] - stops[before]) * (place - before)
}
