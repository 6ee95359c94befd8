import { type ModelMeasures, measureEntity } from '../../assets/model/measure.ts'
import type { Model } from '../../assets/model/model.ts'
import type { Prefab } from '../../ecs/prefab.ts'
import { Animator } from '../../systems/animation/components.ts'
import { animationPlugin } from '../../systems/animation/plugin.ts'
import { unknownName } from '../../systems/animation/rig.ts'
import { createApp } from '../app.ts'

/** Spawns a model in a headless app, holds a clip at a time, and measures it. `clip` is a number or a name. */
export function measurePose(model: Model, clip: string, time: number): ModelMeasures {
  const names = model.rig?.clips.map(({ name }) => name) ?? []
  const name = /^\d+$/.test(clip) ? names[Number(clip)] : names.find((each) => each === clip)
  if (name === undefined) throw unknownName('UNKNOWN_CLIP', 'clip', clip, names)

  const app = createApp({ capacity: countEntities(model) }).use(animationPlugin)
  try {
    const entity = app.world.spawn(model, Animator({ clip: name, time, loop: 'once' }))
    app.step(0)
    return measureEntity(app.world, entity, app.service(animationPlugin))
  } finally {
    app.dispose()
  }
}

function countEntities(prefab: Prefab): number {
  const all = [prefab]
  for (const { children } of all) for (const child of children) all.push(child)
  return all.length
}
