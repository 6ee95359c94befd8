import { instantiate, sharedWhileInUse } from './emscripten.ts'

/** Draco's decoder module, for glTF-Transform to drive. */
export const loadDraco = /* @__PURE__ */ sharedWhileInUse(async () =>
  instantiate(await import('virtual:decoder/draco')),
)
