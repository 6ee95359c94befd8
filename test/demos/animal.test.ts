import { Animator, animationPlugin, createApp } from 'colonnade'
import { mat4, vec3 } from 'gl-matrix'
import { expect, onTestFinished, test } from 'vitest'
import { createDeer, deerData } from '../../demos/shared/animal/deer.ts'
import { RUN, WALK } from '../../demos/shared/animal/gaits.ts'
import { LEGS, type Leg, TOE } from '../../demos/shared/animal/skeleton.ts'

const { nodes, skins = [], clips = [] } = deerData()

test('the deer is one light mesh on 24 joints, with weights that add up to 1', () => {
  const meshes = nodes.flatMap((node) => node.meshes ?? [])
  expect(meshes).toHaveLength(1)
  expect(skins.map(({ joints }) => joints.length)).toEqual([24])
  const [{ geometry, joints = [], weights = [] }] = meshes
  expect(geometry.indices?.length).toBeLessThanOrEqual(900 * 3)
  expect(geometry.bounds.min[1]).toBeCloseTo(0, 2)
  for (let at = 0; at < geometry.vertexCount * 4; at += 4)
    expect(weights[at] + weights[at + 1] + weights[at + 2] + weights[at + 3]).toBeCloseTo(1, 6)
  expect(new Set([...joints].filter((_, slot) => weights[slot] > 0)).size).toBe(24)
})

test.each(clips)('$name keys every joint, and loops with no jump', ({ channels }) => {
  expect(channels).toHaveLength(25)
  for (const { times, values } of channels) {
    const size = values.length / times.length
    const key = (index: number) => [...values.subarray(index * size, (index + 1) * size)]
    const change = (index: number) => Math.hypot(...key(index + 1).map((value, lane) => value - key(index)[lane]))
    const last = times.length - 1
    expect(key(last)).toEqual(key(0))
    const others = Array.from({ length: last - 1 }, (_, index) => change(index))
    expect(change(last - 1)).toBeLessThanOrEqual(1.5 * Math.max(...others))
  }
})

test.each([
  ['Walk', WALK],
  ['Run', RUN],
] as const)('in %s, a planted toe stays on the ground and moves back at the stated speed', (clip, gait) => {
  const app = createApp({ capacity: 64 }).use(animationPlugin)
  onTestFinished(() => app.dispose())
  const deer = app.world.spawn(createDeer(), Animator({ clip, paused: true }))
  app.step(1 / 60)
  function toeAt(leg: Leg, phase: number): vec3 {
    app.world.set(deer, Animator, { time: ((phase + 1) % 1) * gait.seconds })
    const hoof = app.service(animationPlugin).jointMatrix(deer, `${leg}Hoof`, mat4.create())
    return vec3.transformMat4(vec3.create(), TOE, hoof)
  }

  for (const leg of LEGS) {
    const middle = toeAt(leg, gait.beats[leg])
    for (let share = -0.45; share < 0.46; share += 0.05) {
      const [x, y, z] = toeAt(leg, gait.beats[leg] + share * gait.duty)
      const travelled = share * gait.duty * gait.seconds * gait.speed
      expect(Math.hypot(x - middle[0], y, z - middle[2] - travelled), `${leg} at ${share}`).toBeLessThan(0.01)
    }
    for (let phase = 0; phase < 1; phase += 0.013) expect(toeAt(leg, phase)[1]).toBeGreaterThan(-0.01)
    expect(toeAt(leg, gait.beats[leg] + 0.5)[1]).toBeGreaterThan(0.08)
  }
})
