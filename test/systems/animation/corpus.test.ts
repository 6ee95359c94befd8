import { join } from 'node:path'
import { mat4, quat, vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import { Animator, assetsPlugin, measureEntity, Transform, worldMatrix } from '../../../index.ts'
import { CORPUS, expectMeasures, HAS_CORPUS, REFERENCE } from '../../assets/corpus.ts'
import { expectClose, matrixOf } from '../../support/poses.ts'
import { createTheatre } from './cast.ts'

async function spawnFile(path) {
  const theatre = createTheatre()
  const model = await theatre.app.use(assetsPlugin).service(assetsPlugin).loadModel(join(CORPUS, path))
  return { ...theatre, model, entity: theatre.world.spawn(model) }
}

describe.skipIf(!HAS_CORPUS)('the corpus', () => {
  // RiggedSimple's twin has its armature turned a quarter. CesiumMan's kept other weights, which changes only the area.
  test.each([
    ['RiggedSimple', -Math.PI / 2, 0.001],
    ['CesiumMan', 0, 0.025],
  ])('the Collada %s moves like its glTF twin', async (name, turn, areaTolerance) => {
    const { app, world, animation, model, entity } = await spawnFile(`dae/${name}/${name}.dae`)
    world.set(entity, Transform, { rotation: quat.setAxisAngle([], [0, 1, 0], turn) })
    for (const { clip, time, surfaceArea, bounds } of REFERENCE[`gltf/${name}/${name}.glb`].poses) {
      animation.play(entity, model.rig.clips[clip].name, { loop: 'once' })
      app.step(time)
      const measures = measureEntity(world, entity, animation)
      expect(Math.abs(measures.surfaceArea / surfaceArea - 1)).toBeLessThan(areaTolerance)
      expectMeasures({ ...measures, surfaceArea }, { surfaceArea, bounds })
    }
  })

  test('the Knight carries its sword through a cross-fade', async () => {
    const { app, world, animation, model, entity } = await spawnFile('gltf/KayKitKnight/Knight.glb')
    const sword = world.find('1H_Sword', entity)
    const { parent, pose } = model.data.nodes.find(({ name }) => name === '1H_Sword')
    expect(model.rig.names[parent]).toBe('handslot.r')

    /** The longest move of the sword in one of 120 steps, from a run into a chop. */
    function longestMove(fade) {
      world.add(entity, Animator)
      animation.play(entity, 'Running_A', { time: 0.2 })
      app.step(0)
      animation.play(entity, '1H_Melee_Attack_Chop', { fade })
      const places = [worldMatrix(world, sword, []).slice(12, 15)]
      for (let step = 0; step < 120; step++) {
        app.step(1 / 480)
        const held = mat4.multiply([], animation.jointMatrix(entity, 'handslot.r', []), matrixOf(pose))
        expectClose(worldMatrix(world, sword, []), held)
        places.push(held.slice(12, 15))
      }
      return Math.max(...places.slice(1).map((place, step) => vec3.distance(place, places[step])))
    }
    expect(longestMove(0)).toBeGreaterThan(0.1)
    expect(longestMove(0.2)).toBeLessThan(0.02)
  })
})
