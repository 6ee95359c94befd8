/** The radius of the open ground, in metres. */
export const PASTURE = 85

/** A shallow bowl, which shows the far deer above the near ones, in a ring of hills. */
export function heightAt(x: number, z: number): number {
  const distance = Math.sqrt(x * x + z * z)
  const bowl = 0.0006 * Math.min(distance, 110) ** 2
  const hills = Math.min(Math.max(distance - PASTURE, 0), 260) * 0.085
  return (
    bowl + hills * (1 + 0.6 * Math.sin(x * 0.021 + 2.4) * Math.cos(z * 0.013) + 0.25 * Math.sin(x * 0.05 + z * 0.03))
  )
}
