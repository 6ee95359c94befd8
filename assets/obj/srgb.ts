import { toLinear as decode } from '../../ecs/color.ts'

/** Neither OBJ nor MTL names a colour space. Their colours are taken for what a screen shows. */
export function toLinear(srgb: number): number {
  return decode(Math.min(Math.max(srgb, 0), 1))
}
