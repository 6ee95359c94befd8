import type { CorePlugin } from '../../ecs/runtime.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { Posing } from '../spatial/posing.ts'
import { Transform } from '../transform/components.ts'
import { visibilityPlugin } from '../visibility/plugin.ts'
import { Animation } from './animation.ts'
import { AnimationLayer, Animator, Attachment, JointOverride, MorphOverride } from './components.ts'
import { PosedShapes } from './posed-shapes.ts'
import { Skinning } from './skinning.ts'
import { Spheres } from './spheres.ts'
import { Stage } from './stage.ts'

/** Offers `Animation`, and runs animators. Without it, models stand in their rest pose. */
export const animationPlugin: CorePlugin<Animation> = {
  name: 'animation',
  requires: [cameraPlugin, visibilityPlugin],
  start(app) {
    const { world } = app
    world.register(AnimationLayer, Animator, Attachment, JointOverride, MorphOverride)
    const view = app.service(cameraPlugin)
    const stage = new Stage(app)
    const skinning = new Skinning(world, stage, view, new Spheres(app.service(visibilityPlugin)))
    world.setResource(Posing, new PosedShapes(world, stage))
    app.addSystem({
      name: 'animate',
      phase: 'postUpdate',
      sets: ['posing'],
      reads: [AnimationLayer, Attachment, JointOverride, MorphOverride],
      writes: [Animator, Transform],
      run: (context) => stage.update(context),
    })
    app.addSystem({
      name: 'skin',
      phase: 'visibility',
      sets: ['per-view'],
      after: ['bounds'],
      before: ['cull'],
      runIf: () => view.camera !== null,
      run: ({ time }) => skinning.update(time),
    })
    return new Animation(world, stage)
  },
}
