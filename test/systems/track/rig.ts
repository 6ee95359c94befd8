import { vec3 } from 'gl-matrix'
import { onTestFinished } from 'vitest'
import { createApp } from '../../../app/app.ts'
import { Name } from '../../../ecs/name.ts'
import { Track } from '../../../systems/track/components.ts'
import { trackPlugin } from '../../../systems/track/plugin.ts'
import { worldMatrix, worldPosition } from '../../../systems/transform/pose.ts'

export const RUNS = { seed: 1, numRuns: 60 }

export const named = (value) => Name({ value })
export const forward = ({ rotation }) => vec3.transformQuat([], [0, 0, -1], rotation)
export const unit = (vector) => vec3.normalize([], vector)

export function createRig(options = {}) {
  const warnings = []
  const log = { level: 'warn', sinks: [({ message }) => warnings.push(message)] }
  const app = createApp({ capacity: 64, log, ...options }).use(trackPlugin)
  const { world } = app
  onTestFinished(() => app.dispose())
  return {
    app,
    world,
    warnings,
    play: (data, ...parts) => world.spawn(Track({ data }), ...parts),
    positionOf: (e) => worldPosition(world, e, []),
    forwardOf: (e) => unit(vec3.negate([], worldMatrix(world, e, []).slice(8, 11))),
  }
}
