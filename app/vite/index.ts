export { type GlslPlugin, glslPlugin } from './plugin.ts'
