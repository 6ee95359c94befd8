import { defineConfig } from 'vite'

// Relative URLs, so that the built game runs from any folder of a site.
export default defineConfig({ base: './' })
