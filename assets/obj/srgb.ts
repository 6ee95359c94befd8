/** Neither OBJ nor MTL names a colour space. Their colours are taken for what a screen shows. */
export function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? Math.max(srgb, 0) / 12.92 : ((Math.min(srgb, 1) + 0.055) / 1.055) ** 2.4
}
