export { type AssetReloadPlugin, assetReloadPlugin } from './asset-reload.ts'
export { type GlslPlugin, glslPlugin } from './plugin.ts'
