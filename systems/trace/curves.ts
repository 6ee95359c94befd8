// As in GLSL, for the code that follows a shader.

export function saturate(value: number): number {
  return Math.min(Math.max(value, 0), 1)
}

export function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share
}

export function smoothstep(start: number, end: number, value: number): number {
  const share = saturate((value - start) / (end - start))
  return share * share * (3 - 2 * share)
}
