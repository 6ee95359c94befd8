import { Animator, Attachment, animationPlugin, Camera, createApp, JointOverride, Transform } from 'colonnade'
import { expect, onTestFinished, test } from 'vitest'
import { releaseHerd } from '../../demos/crowd/herd.ts'
import { heightAt } from '../../demos/crowd/land.ts'
import { Wanderer } from '../../demos/crowd/wander.ts'
import { PACE } from '../../demos/shared/animal/pace.ts'

test('the herd takes every pace, keeps near home and on the ground, and some watch the camera', () => {
  const problems: string[] = []
  const log = { level: 'warn' as const, sinks: [({ message }: { message: string }) => problems.push(message)] }
  const app = createApp({ capacity: 1024, log }).use(animationPlugin)
  onTestFinished(() => app.dispose())
  const { world } = app
  releaseHerd(app, world.spawn(Transform({ position: [0, 2, 9] }), Camera()), 100)
  for (let frame = 0; frame < 300; frame++) app.step(0.1)

  const herd = [...world.query(Wanderer)]
  expect(herd).toHaveLength(100)
  expect(herd.map((deer) => world.get(deer, Animator).blend)).toEqual(expect.arrayContaining(Object.values(PACE)))
  for (const deer of herd) {
    const [x, y, z] = world.get(deer, Transform).position
    const { home } = world.get(deer, Wanderer)
    expect(y).toBeCloseTo(heightAt(x, z), 4)
    expect(Math.hypot(x - home[0], z - home[1])).toBeLessThan(40)
  }
  const watching = world.query(JointOverride).filter((head) => world.get(head, JointOverride).weight > 0)
  expect(watching.length).toBeGreaterThan(0)
  expect(watching.length).toBeLessThan(50)
  expect(world.query(Attachment)).toHaveLength(6)
  expect(problems).toEqual([])
})
