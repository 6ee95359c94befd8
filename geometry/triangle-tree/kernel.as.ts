import { castRay, STACK_BYTES } from './cast.as'
import { findNormal } from './hit-triangle.as'
import type { Tree } from './layout.as'
import { HIT, type Hit, type Ray } from './ray.as'

export { layOutTree, planBytes, planTree } from './build.as'
export { countLeaves, countLevels, countNodes, measureCost } from './measure.as'
export { findTriangles } from './overlap.as'
export { refit } from './refit.as'

export function stackBytes(): usize {
  return STACK_BYTES
}

/** Casts `count` rays of six floats each, with the settings in `ray`. Writes a Hit for each, and counts the hits. */
export function castRays(tree: Tree, ray: Ray, rays: usize, hits: usize, count: u32, stack: usize): u32 {
  let hitCount: u32 = 0
  for (let index: u32 = 0; index < count; index++) {
    const hit = changetype<Hit>(hits + index * HIT)
    ray.origin = v128.load(rays + index * 24)
    const last = v128.load(rays + index * 24, 8)
    ray.direction = f32x4.shuffle(last, last, 1, 2, 3, 3)
    if (!castRay(tree, ray, hit, stack)) continue
    if (!ray.stopsAtAny) findNormal(ray, hit)
    hitCount++
  }
  return hitCount
}
