import { finiteLight } from './maths.as'
import { followPath } from './path-tracer.as'
import { storePoint } from './place.as'
import { followRay } from './ray-tracer.as'
import { job } from './records.as'
import { draw, startSample } from './sampler.as'
import { add, addScaled, all, normalize, xOf, yOf } from './vector.as'

export { fillAlbedoTable } from './albedo-table.as'
export { takeRayCount } from './cast.as'
export { placeInstances } from './place.as'
export { traceProbeRays } from './probe-rays.as'

/** Writes the sums of the job's samples: r, g, b for each pixel. */
export function traceTile(sums: usize): void {
  for (let y = job.y; y < job.y + job.height; y++) {
    for (let x = job.x; x < job.x + job.width; x++, sums += 12) {
      let sum = all(0)
      for (let sample: u32 = 0; sample < job.sampleCount; sample++) {
        sum = add(sum, traceSample(x, y, job.firstSample + sample))
      }
      storePoint(sums, sum)
    }
  }
}

function traceSample(x: u32, y: u32, sample: u32): v128 {
  startSample(job.seed, x, y, sample)
  const jitter = draw()
  const right = f32(x) + xOf(jitter)
  const down = f32(y) + yOf(jitter)
  const origin = addScaled(addScaled(job.origin, job.originRight, right), job.originDown, down)
  const direction = normalize(addScaled(addScaled(job.direction, job.directionRight, right), job.directionDown, down))
  return finiteLight(job.followsPaths ? followPath(origin, direction) : followRay(origin, direction))
}
