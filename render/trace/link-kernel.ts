import type { Blocks } from './blocks.ts'
import code from './kernel/kernel.as.ts?kernel'
import { sobolTable } from './sobol.ts'

export interface Kernel {
  fillAlbedoTable(): void
  placeInstances(records: number, count: number, boxes: number): void
  traceTile(sums: number): void
  traceProbeRays(rays: number, count: number, findings: number, seed: number): void
  takeRayCount(): number
}

/** The bytes set aside for each record that the kernel declares: those that it is given, and then its scratch. */
// biome-ignore format: related records share a line
const RECORDS = {
  instances: 64, lights: 64, surroundings: 128, sky: 64, job: 192,
  query: 128, shapeRay: 128, shapeHit: 64, shapeStack: 1024, instanceStack: 1024,
  surface: 192, source: 192, obstacle: 192, brdf: 256, obstacleBrdf: 256, spareLobe: 128,
  path: 192, branch: 129 * 80, albedoTable: 17 * 17 * 8,
}

export type Records = Record<keyof typeof RECORDS, number>

/** A kernel of its own for one tracer, and the addresses of its records. */
export function linkKernel(blocks: Blocks): { kernel: Kernel; records: Records } {
  const records = { ...RECORDS }
  for (const name of Object.keys(records) as (keyof Records)[]) records[name] = blocks.allocate(RECORDS[name] / 4)
  const addresses = Object.entries({ ...records, sobolTable: blocks.copy(sobolTable()) })
  const imports = Object.fromEntries(addresses.map(([name, address]) => [`${name}At`, address]))
  const kernel = blocks.heap.link<Kernel>(code, imports)
  kernel.fillAlbedoTable()
  return { kernel, records }
}
