export type { DebugDraw, DebugDrawOptions } from './debug-draw/debug-draw.ts'
export { debugDrawPlugin } from './debug-draw/plugin.ts'
export type { DebugSwitches } from './debug-draw/switches.ts'
export { type StatsOptions, statsPlugin } from './stats.ts'
