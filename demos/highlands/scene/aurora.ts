import { Cosmetic, Mesh, type System, Transform, toColor, unlitMaterial, type World } from 'colonnade'
import { mix, sheet, withAlpha } from '../../shared/shapes.ts'
import { DAYS } from '../game/days.ts'
import { Game } from '../game/state.ts'

const [GREEN, VIOLET] = ['#3dffa8', '#9a4dff'].map((color) => toColor(color))

/** The northern lights, which are kept for the night after the last day's work. */
export function raiseAurora(world: World): System {
  const geometry = sheet(150, 5, (along, up) => {
    const bearing = 1.9 - along * 2.6
    const distance = 720 + 130 * Math.sin(along * 19)
    const height = 62 + 22 * Math.sin(along * 11) + 210 * up ** 2
    const rays = 0.7 + 0.3 * Math.sin(along * 170) * Math.sin(along * 47)
    const strength = Math.sin(along * Math.PI) * Math.min(up * 5, 1) * (1 - up) ** 1.5 * rays
    return [
      [-distance * Math.sin(bearing), height, -distance * Math.cos(bearing)],
      withAlpha(mix(GREEN, VIOLET, up * 1.6 - 0.4), strength),
    ]
  })
  const material = unlitMaterial({ blend: 'alpha-add', doubleSided: true, fog: false })
  const aurora = world.spawn(Mesh({ geometry, material }), Cosmetic)
  return {
    name: 'raise-aurora',
    run({ time }) {
      const { day, hour, rested } = world.resource(Game)
      const { visible, color } = world.store(Mesh)
      visible[aurora] = Number(day === DAYS.length - 1 && rested !== null && hour > 1)
      color.a[aurora] = (hour - 1) * (3.2 + 0.6 * Math.sin(time.elapsed * 0.9))
      world.store(Transform).rotation.y[aurora] = 0.03 * Math.sin(time.elapsed * 0.3)
    },
  }
}
