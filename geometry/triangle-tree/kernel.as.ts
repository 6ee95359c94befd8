import { STACK_BYTES } from './cast.as'

export { castRays, sortWords } from './batch.as'
export { layOutTree, planBytes, planTree } from './build.as'
export { countLeaves, countLevels, countNodes, measureCost } from './measure.as'
export { findTriangles } from './overlap.as'
export { refit } from './refit.as'

export function stackBytes(): usize {
  return STACK_BYTES
}
