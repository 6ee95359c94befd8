import {
  box,
  cone,
  createGeometryBuilder,
  createRandom,
  cylinder,
  disc,
  type Geometry,
  sampleTrack,
  sphere,
  type TrackData,
  torus,
  type Vec3,
} from 'colonnade'
import { mat4, vec3 } from 'gl-matrix'
import { sheet } from '../shared/shapes.ts'

type Piece = [geometry: Geometry, at: Vec3, color?: string, tilt?: number]

/** Merges pieces, each moved and then tilted about X. */
function assemble(...pieces: Piece[]): Geometry {
  const builder = createGeometryBuilder()
  for (const [geometry, at, color, tilt = 0] of pieces) {
    builder.push().translate(at).rotate(tilt, [1, 0, 0]).add(geometry, { color }).pop()
  }
  return builder.build()
}

const QUARTER = Math.PI / 2
const ball = (radius: number) => sphere({ radius, segments: 20 })
const rod = (radius: number, height: number) => cylinder({ radius, height, segments: 10 })
const band = (radius: number, width: number) => disc({ radius, holeRadius: radius - width, segments: 72 })

export function table(): Geometry {
  return assemble(
    [cylinder({ radius: 8.3, height: 0.4, segments: 72 }), [0, -0.2, 0], '#1d3760'],
    [cylinder({ radius: 8.6, height: 0.25, segments: 72 }), [0, -0.45, 0], '#5a3622'],
    [band(8.15, 0.12), [0, 0.01, 0], '#dcb066'],
    [band(5.4, 0.9), [0, 0.01, 0], '#28497c'],
    [band(1.5, 1.4), [0, 0.01, 0], '#28497c'],
  )
}

/** Specks on a far sphere. */
export function stars(): Geometry {
  const random = createRandom(7)
  const builder = createGeometryBuilder()
  const speck = sphere({ radius: 0.09, segments: 4 })
  for (let index = 0; index < 900; index++) {
    builder.push().rotate(random.range(0, 2 * Math.PI), [0, 1, 0])
    builder.rotate(Math.asin(random.range(-0.9, 0.4)), [1, 0, 0]).translate([0, 0, -60])
    builder.scale(random.range(0.5, 1.6)).add(speck).pop()
  }
  return builder.build()
}

export function stand(height: number): Geometry {
  return assemble(
    [cone({ radius: height / 4, height: height / 5, segments: 24 }), [0, height / 10, 0]],
    [rod(0.08, height), [0, height / 2, 0]],
  )
}

export function hoop(radius: number): Geometry {
  return torus({ radius, tubeRadius: 0.018, segments: 64, tubeSegments: 4 })
}

export function sun(): Geometry {
  const builder = createGeometryBuilder().add(ball(0.62), { color: '#ffd070' })
  const ray = cone({ radius: 0.1, height: 0.42, segments: 6 })
  for (let index = 0; index < 12; index++) {
    builder.rotate(Math.PI / 6, [0, 0, 1])
    builder.push().translate([0, 0.87, 0]).add(ray, { color: '#ff9a38' }).pop()
  }
  return builder.build()
}

export function planet(radius: number, color: string): Geometry {
  return assemble([ball(radius), [0, 0, 0], color])
}

export function ringedPlanet(): Geometry {
  const ring = band(0.85, 0.26)
  return assemble(
    [ball(0.42), [0, 0, 0], '#e8a868'],
    [ring, [0, 0, 0], '#f4e2c0', 0.5],
    [ring, [0, 0, 0], '#f4e2c0', 0.5 + Math.PI],
  )
}

export function telescope(): Geometry {
  return assemble(
    [cylinder({ radius: 0.19, topRadius: 0.13, height: 1.2, segments: 16 }), [0, 0, -0.2], '#f2ead8', QUARTER],
    [cylinder({ radius: 0.22, height: 0.16, segments: 16 }), [0, 0, -0.8], '#dca040', QUARTER],
    [rod(0.07, 0.4), [0, 0, 0.55], '#dca040', QUARTER],
  )
}

export function car(color: string): Geometry {
  return assemble(
    [box({ size: [0.46, 0.24, 0.6] }), [0, 0.17, 0], color],
    [box({ size: [0.46, 0.2, 0.1] }), [0, 0.38, 0.25], color],
    [ball(0.12), [0, 0.38, 0.02], '#fff4e0'],
  )
}

export function balloon(): Geometry {
  return assemble(
    [ball(0.34), [0, 0.5, 0], '#48c8b0'],
    [cone({ radius: 0.26, height: 0.34, segments: 20 }), [0, 0.12, 0], '#f2ead8', Math.PI],
    [box({ size: 0.14 }), [0, -0.12, 0], '#b07840'],
  )
}

/** Rails, sleepers and posts, laid where a track goes in one lap. */
export function railway(track: TrackData, lap: number): Geometry {
  const builder = createGeometryBuilder()
  for (const side of [-0.2, 0.2]) {
    const rail = sheet(5, 200, (around, along) => {
      const { position, rotation } = sampleTrack(track, along * lap)
      const angle = -around * 2 * Math.PI
      const point: Vec3 = [side + 0.04 * Math.cos(angle), 0.04 * Math.sin(angle), 0]
      vec3.add(point, vec3.transformQuat(point, point, rotation), position)
      return [point, [1, 1, 1, 1]]
    })
    builder.add(rail)
  }
  const SLEEPERS = 108
  const sleeper = box({ size: [0.54, 0.03, 0.08] })
  for (let index = 0; index < SLEEPERS; index++) {
    const { position, rotation } = sampleTrack(track, (index / SLEEPERS) * lap)
    const pose = mat4.fromRotationTranslation(mat4.create(), rotation, position)
    builder.push().transform(pose).add(sleeper).pop()
    const [x, y, z] = position
    if (index % 4 === 0) builder.add(assemble([rod(0.035, y), [x, y / 2, z]]))
  }
  return builder.build()
}
