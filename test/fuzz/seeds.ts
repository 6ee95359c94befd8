// The sound files that the fuzzer starts from, for each reader.

import { readFileSync } from 'node:fs'
import { assetsPlugin, createApp, encodeReplay, encodeSave, fixedSequencesPlugin, startRecording } from 'colonnade'
import { encodeProbes } from 'colonnade/trace'
import { encode as encodePng } from 'fast-png'
import { encode as encodeJpeg } from 'jpeg-js'
import { seal } from '../../app/saves/container.ts'
import * as collada from '../assets/collada/build.ts'
import { createGltf, createSampler, PPM } from '../assets/gltf-files.ts'
import { dracoSquare, encodeDraco, meshoptSquare } from '../assets/gltf-packed.ts'
import { bytesOf } from '../assets/image-files.ts'
import { FRAMES } from '../assets/image-frames.ts'
import { factory, HOUSE, mesh, WALL, world } from '../assets/importers/worlds.ts'
import { encodeBasis, SIDE, TEXELS } from '../assets/ktx2-files.ts'
import { oggPage, opusHead, vorbisHead, wav } from '../audio/files.ts'
import { paintGrid } from '../systems/probes/rooms.ts'
import type { Files } from './formats.ts'
import { EFFECTS, FEATURE_SCENES, NOISE, RECIPE_SCENES, SEQUENCES, TRACKS } from './scene-seeds.ts'
import { prepareGame } from './targets.ts'

const frozen = (path: string) => readFileSync(new URL(`../${path}`, import.meta.url))

function toBytes(content: unknown): Uint8Array {
  if (content instanceof Uint8Array) return Uint8Array.from(content)
  return new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content))
}

function reader(name: string, target: string, ...seeds: Record<string, unknown>[]) {
  const toFiles = (seed: object): Files =>
    Object.fromEntries(Object.entries(seed).map(([file, content]) => [file, toBytes(content)]))
  return { name, target, seeds: seeds.map(toFiles) }
}

const each = (name: string, contents: unknown[]) => contents.map((content) => ({ [name]: content }))

function glassGltf() {
  const file = createGltf()
  const map = { index: file.texture(PPM), texCoord: 0 }
  const extensions = {
    KHR_materials_clearcoat: { clearcoatFactor: 1, clearcoatTexture: map },
    KHR_materials_emissive_strength: { emissiveStrength: 2 },
    KHR_materials_ior: { ior: 1.4 },
    KHR_materials_transmission: { transmissionFactor: 0.5 },
    KHR_materials_volume: { thicknessFactor: 1, attenuationDistance: 2, attenuationColor: [1, 0.5, 0] },
  }
  file.json.extensionsUsed = Object.keys(extensions)
  file.shape({ material: file.add('materials', { normalTexture: map, emissiveFactor: [1, 0, 0], extensions }) })
  return file
}

async function saveOf(scene: object): Promise<Uint8Array> {
  const app = createApp({ capacity: 256 }).use(assetsPlugin)
  const file = await app.service(assetsPlugin).load({ name: 'a.scene.json', bytes: toBytes(scene) })
  file.spawn(app)
  app.step(1 / 30)
  const bytes = encodeSave(app)
  app.dispose()
  return bytes
}

function recordReplay(): Uint8Array {
  const app = createApp({ capacity: 512 })
  prepareGame(app)
  app.service(fixedSequencesPlugin).run(SEQUENCES[1], { params: { size: 3 } })
  const recording = startRecording(app, { hashEvery: 4 })
  for (const act of ['press', 'release', 'press'] as const) {
    app.input[act]('KeyD')
    app.step(1 / 30)
  }
  const bytes = encodeReplay(app, recording.stop())
  app.dispose()
  return bytes
}

const OBJ = `mtllib a.mtl\no café\nv 0 0 0 1 0 0\nv 2 0 0\nv 2 1 0\nv 1 0.2 0\nv 0 1 -1e-1\nvt 0 0.25\nvn 0 0 1\nusemtl m\ns 1
f 1/1/1 2/1/1 3/1/1 \\\n 4/1/1 5/1/1\nf 1 2 3\ng edge\nl -1 -2\np 1\n`
const MTL =
  'newmtl m\nKd 1 0.5 0\nKe 1 1 1\nNs 30\nd 0.5\nPr 0.5\nmap_Kd -s 2 2 -o 1 -clamp on a.ppm\nbump -bm 2 a.ppm\n'

const TEXTURED_DAE = collada.dae(
  `<library_images><image id="i"><init_from>a.ppm</init_from></image></library_images>
${collada.geometry(`${collada.source('uv', [0, 0, 1, 1], 2)}<polygons count="1" material="m">${collada.VERTEX}${collada.input('TEXCOORD', 'uv', 1)}<p>0 0 1 1 2 0</p></polygons><tristrips count="1">${collada.VERTEX}<p>0 1 3 2</p></tristrips><lines count="1">${collada.VERTEX}<p>0 1</p></lines>`)}
${collada.effect('<lambert><diffuse><texture texture="s" texcoord="uv"/></diffuse></lambert>', '<newparam sid="f"><surface type="2D"><init_from>i</init_from></surface></newparam><newparam sid="s"><sampler2D><source>f</source></sampler2D></newparam>')}
${collada.animation('a', 'n/pose', [0, 1], [...collada.IDENTITY, ...collada.moved(1, 2, 3)])}
<library_animation_clips><animation_clip id="clip" start="0" end="1"><instance_animation url="#a"/></animation_clip></library_animation_clips>
<library_cameras><camera id="c"><optics><technique_common><perspective><yfov>40</yfov><znear>1</znear><zfar>9</zfar></perspective></technique_common></optics></camera></library_cameras>`,
  `<node id="n"><matrix sid="pose">${collada.IDENTITY.join(' ')}</matrix><instance_geometry url="#g">${collada.bind()}</instance_geometry></node>
<node><lookat>0 0 5 0 0 0 0 1 0</lookat><scale>1 2 1</scale><instance_camera url="#c"/></node>`,
)

const YARD = world(`<library>kit.lib</library><sector name="yard"><fog red="1" density="0.25"/>
<light name="spot"><type>spot</type><center z="4"/><radius>8</radius><color red="2"/><spotlightfalloff inner="15" outer="60"/></light>
<node name="chest"><position x="1"/><key name="gold" value="7"/></node>${mesh('sky', 'ball', '<priority>sky</priority>')}
${mesh('m', 'wall', '<move><matrix><rotx>1</rotx><scale x="2"/></matrix><v x="1"/></move>', '<mixmode><alpha>0.25</alpha></mixmode>')}</sector>
<start><sector>yard</sector><position y="1"/><forward x="1"/></start>`)
const KIT = `<library><textures><texture name="t"><file>a.ppm</file></texture></textures>
<materials><material name="stone"><texture>t</texture></material></materials>
${factory('ball', '<sphere radius="9"/><box><min x="-1"/><max x="1" y="1" z="1"/></box>')}
${factory('wall', `${WALL}<submesh name="a"><material>stone</material><indexbuffer><e c0="0"/><e c0="1"/><e c0="2"/></indexbuffer></submesh>`)}</library>`

const ANY = `/* A yard. */ { models = { rock = #include("rock.any"); };
entities = {
  rock = VisibleEntity { model = "rock"; frame = CFrame::fromXYZYPRDegrees(1, 2.0f, -3e0, 90); };
  beam = Light { type = "SPOT"; spotHalfAngleDegrees = 30; bulbPower = Power3(8, 4, 0); track = lookAt(Point3(0, 3, 4), orbit(2, 8)); };
  camera = Camera { projection = Projection { fovDegrees = 45; nearPlaneZ = -0.5 }; track = with({ o = orbit(2, 8) }, timeShift(o, 2)); };
  path = MarkerEntity { health = 3; track = PhysicsFrameSpline { control = (Point3(0, 0, 0), Point3(4, 0, 0)); time = (0, 1); finalInterval = 5 }; };
  turned = MarkerEntity { frame = CFrame(Matrix3::fromAxisAngle(Vector3::unitX(), 1.5), Vector3(1)); };
}; }`

const GLSL = `#version 300 es\n#expect WAVES "how many"\n#include "b.glsl" // relative\n#stage vertex
#for (int i = 0; i < WAVES * 2; ++i)\nsum += f($(i + 1).0, $((i - 1) % 2)); /* c */\n#endfor\n#stage fragment
#foreach (A, b) in (X, vec2(0, 1)), (Y, y)\n#ifdef $(A)\n#include <b.glsl>\n#else\n#define C \\\n $(b)\n#endif\n#endforeach\n`

const RUNS = [2, 2, 0, 8, ...[1, 2, 3].flatMap((value) => [136, value]), 4, 128, 129, 130, 131, 132, 128]
const picture = { width: SIDE, height: SIDE, data: TEXELS }
const gltf = createSampler()

export const READERS = [
  reader(
    'glTF',
    'asset',
    { 'a.glb': gltf.glb().bytes },
    { 'a.gltf': gltf.gltf('a.bin').bytes, 'a.bin': gltf.binary() },
  ),
  reader(
    'glTF extensions',
    'asset',
    ...each(
      'a.glb',
      [glassGltf(), dracoSquare(await encodeDraco()), await meshoptSquare()].map((file) => file.glb().bytes),
    ),
  ),
  reader('OBJ and MTL', 'asset', { 'a.obj': OBJ, 'a.mtl': MTL, 'a.ppm': PPM }),
  reader('Collada', 'asset', { 'a.dae': collada.SAMPLE }, { 'a.dae': TEXTURED_DAE, 'a.ppm': PPM }),
  reader('Crystal Space', 'asset', { world: HOUSE }, { world: YARD, 'kit.lib': KIT, 'a.ppm': PPM }),
  reader('G3D', 'asset', { 'a.any': ANY, 'rock.any': '{ filename = "a.obj"; scale = 0.5; }', 'a.obj': OBJ }),
  reader(
    'images',
    'asset',
    ...Object.entries(FRAMES).map(([extension, frame]) => ({ [`a.${extension}`]: frame(3, 2) })),
    { 'a.svg': '<svg width="2cm" viewBox="0 0 4 3"><path d="M0 0"/></svg>' },
    { 'a.hdr': bytesOf('#?RADIANCE\nEXPOSURE=2\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n', RUNS, Array(32).fill(99)) },
    ...each('a.ppm', [PPM, 'P1 3 2\n101\n0 0 1', bytesOf('P5 2 1 65535\n', [3, 3, 9, 9])]),
  ),
  reader(
    'KTX2',
    'asset',
    ...each('a.ktx2', [await encodeBasis({ isUASTC: false }), await encodeBasis({ isUASTC: true })]),
  ),
  reader(
    'PNG and JPEG in Node',
    'decodedImage',
    { 'a.png': encodePng(picture) },
    { 'a.jpg': encodeJpeg(picture).data },
  ),
  reader(
    'sound headers',
    'sound',
    { 'a.wav': wav([0, 1, 0, -1], 8000) },
    ...each(
      'a.ogg',
      [vorbisHead(44_100), opusHead(312)].map((head) => bytesOf(oggPage(7, 0, head), oggPage(7, 999, [1]))),
    ),
  ),
  reader(
    'scene files',
    'asset',
    {
      'a.scene.json': frozen('assets/scene/keep-v1.scene.json'),
      'sail.obj': frozen('assets/scene/sail.obj'),
    },
    {
      'a.scene.json': { include: ['b.scene.json'], entities: [{ prefab: 'pair', parts: { '#1': null } }] },
      'b.scene.json': { prefabs: { one: { name: 'one' }, pair: { children: [{ prefab: 'one' }, { prefab: 'one' }] } } },
    },
  ),
  reader('components in scene files', 'asset', ...each('a.scene.json', FEATURE_SCENES)),
  reader('recipes in scene files', 'asset', ...each('a.scene.json', RECIPE_SCENES)),
  reader('manifests', 'manifest', { 'a.manifest': frozen('assets/manifest-v1.json') }),
  reader('settings', 'settings', { 'a.json': frozen('app/settings-v1.json') }),
  reader('saves', 'save', ...each('a.save', [frozen('app/saves/save-v1.bin'), frozen('systems/physics/save-v1.bin')])),
  reader('saves of features', 'save', ...each('a.save', await Promise.all(FEATURE_SCENES.map(saveOf)))),
  reader('replays', 'replay', { 'a.replay': recordReplay() }),
  reader('slots', 'slot', { 'a.slot': seal('slot', { time: 1, metadata: { level: 'keep' }, bytes: PPM }) }),
  reader('probes', 'asset', { 'a.probes': encodeProbes(paintGrid([3, 2, 1], [2, 1, 1], () => [1, 2, 3])) }),
  reader('noise graphs', 'noise', ...each('a.data', [JSON.parse(`${frozen('noise/graph-v1.json')}`).graph, ...NOISE])),
  reader('sequences', 'sequence', ...each('a.data', SEQUENCES)),
  reader('tracks', 'track', ...each('a.data', [...TRACKS, { type: 'follow', target: 'eye', offset: [0, 1, 0] }])),
  reader('sampled tracks', 'sampledTrack', ...each('a.data', TRACKS)),
  reader('particle effects', 'effect', ...each('a.data', EFFECTS)),
  reader('shaders', 'shader', { 'a.glsl': GLSL, 'b.glsl': '#include "a.glsl"\nfloat f(float a, int b);\n' }),
]
