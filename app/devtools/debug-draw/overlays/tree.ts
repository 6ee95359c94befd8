import type { Runtime } from '../../../../ecs/runtime.ts'
import { Static, staticPlugin } from '../../../../systems/static/plugin.ts'
import type { Shapes } from '../shapes.ts'

const BRANCH = '#0ee'
const LEAF = '#6f4'

/** The boxes at one level of the static tree, and the leaves above it, which together hold all that is static. */
export function drawTree(app: Runtime, shapes: Shapes, level: number): void {
  if (!app.world.registry.uses(Static)) return
  app.service(staticPlugin).scenery.tree.walk((min, max, depth, isLeaf) => {
    if (depth < level && !isLeaf) return true
    shapes.lines.dip(isLeaf ? LEAF : BRANCH)
    shapes.box(min, max)
    return false
  })
}
