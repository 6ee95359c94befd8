import { defineConfig } from 'vite'
import { sourceConfig } from './tools/source.config.ts'

export default defineConfig({ ...sourceConfig(), root: 'demos', appType: 'mpa' })
