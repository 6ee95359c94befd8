/** Light of any strength as a `Light` holds it: a colour up to 1, and an intensity, which is multiplied by `unit`. */
export function splitLight(rgb: readonly number[], unit: number): { color: number[]; intensity: number } {
  const brightest = Math.max(...rgb, 0)
  return { color: rgb.map((part) => Math.max(part, 0) / (brightest || 1)), intensity: brightest * unit }
}
