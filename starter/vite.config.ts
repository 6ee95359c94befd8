import { defineConfig } from 'vite'

export default defineConfig({
  // Relative URLs, so that the built game runs from any folder of a site.
  base: './',
  // Small files would become data URLs, which a strict content security policy forbids.
  build: { assetsInlineLimit: 0 },
})
