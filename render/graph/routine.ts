import { FXAA, OUTPUT } from '../passes/post.ts'
import type { Pass } from './pass.ts'
import type { RunningFrame } from './running-frame.ts'
import type { Schedule } from './schedule.ts'

/** The passes that every view has, in order. They do what `FramePasses` does, but can be parted and replaced. */
export function routinePasses({ color, display }: Schedule): Pass[] {
  const writes = ['color', 'depth']
  return [
    { name: 'opaque', writes, run: (frame) => frame.drawMeshes() },
    {
      name: 'background',
      writes,
      run({ scene, passes }: RunningFrame) {
        if (scene.surroundings.showSky) passes.sky?.drawBackground(scene)
      },
    },
    { name: 'blended', writes, run: (frame) => frame.drawMeshes() },
    {
      name: 'tone-map',
      reads: ['color'],
      writes: ['display'],
      run: (frame: RunningFrame) => frame.cover(OUTPUT, color),
    },
    {
      name: 'fxaa',
      reads: ['display'],
      writes: ['display'],
      runIf: ({ hdr, antialias }) => hdr && antialias !== 'none',
      run: (frame: RunningFrame) => frame.cover(FXAA, display),
    },
  ]
}
