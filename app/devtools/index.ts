export { type StatsOptions, statsPlugin } from './stats.ts'
