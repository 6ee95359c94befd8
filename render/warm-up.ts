import { ColonnadeError } from '../ecs/errors.ts'
import { Geometry } from '../geometry/geometry.ts'
import { shapesOf } from '../geometry/levels.ts'
import { Material } from './materials/material.ts'
import { variantOf } from './materials/variant.ts'
import { FXAA, OUTPUT } from './passes/post.ts'
import { type Renderer, slipOf } from './renderer.ts'

/**
 * Compiles the shaders that these pairs, their levels of detail and tone mapping need, without holding up the loop.
 * Rejects if one is broken. With no renderer, as when headless, there is nothing to do.
 */
export async function warmUp(
  renderer: Renderer | null,
  pairs: readonly { geometry: Geometry; material: Material }[],
): Promise<void> {
  if (!pairs?.every?.((pair) => pair?.geometry instanceof Geometry && pair.material instanceof Material)) {
    throw new ColonnadeError('INVALID_ARGUMENT', 'warmUp takes a renderer and a list of { geometry, material }.')
  }
  if (!renderer || renderer.gl.isContextLost() || renderer.listeners.signal.aborted) return
  const passes = renderer.currentPasses()
  const { programs } = passes.context
  programs.refresh()
  const wanted = pairs.flatMap(({ geometry, material: { pipeline } }) => {
    const uses = pipeline.castsShadow ? [false, true] : [false]
    return shapesOf({ geometry }).flatMap((shape) =>
      uses.map((isShadow) => variantOf(pipeline, shape.geometry, isShadow)),
    )
  })
  if (renderer.chosen?.hdr !== false) wanted.push(OUTPUT, FXAA)
  const variants = wanted.map((descriptor) => programs.variant(descriptor))
  do {
    await new Promise((resolve) => setTimeout(resolve))
    if (renderer.passes !== passes) return
  } while (variants.some((variant) => variant.isCompiling))
  const [broken] = variants.filter((variant) => !variant.program)
  if (!broken) return
  // The caller hears of this one, so the next frame need not.
  renderer.failures = renderer.failures.filter((failure) => slipOf(failure) !== slipOf(broken.failure))
  throw broken.failure
}
