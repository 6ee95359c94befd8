export { type App, type AppOptions, createApp, definePlugin, type FrameStats, type Plugin } from './app/app.ts'
export { playReplay, type ReplayPlayback } from './app/replay/playback.ts'
export { type Recording, type RecordOptions, startRecording } from './app/replay/recording.ts'
export { decodeReplay, encodeReplay, type Replay } from './app/replay/replay.ts'
export { type DecodeSaveOptions, decodeSave } from './app/saves/decode.ts'
export { type EncodeSaveOptions, encodeSave } from './app/saves/encode.ts'
export { hashWorld } from './app/saves/hash.ts'
export type { Migration } from './app/saves/migration.ts'
export { mergeSnapshot, type RestoreOptions, restoreSnapshot } from './app/saves/restore.ts'
export { openSlots, type SlotInfo, type SlotMetadata, type Slots } from './app/saves/slots.ts'
export { type Snapshot, takeSnapshot } from './app/saves/snapshot.ts'
export { scenesPlugin } from './app/scenes/plugin.ts'
export { type DeclaredAsset, defineScene, Persistent, type Scene, type SceneContext } from './app/scenes/scene.ts'
export type { SceneLoading, Scenes } from './app/scenes/scenes.ts'
export { takeScreenshot } from './app/screenshot.ts'
export { type GameSettings, loadSettings, type Settings, type SettingsOptions } from './app/settings.ts'
export { createStudio, type Studio } from './app/studio/studio.ts'
export { type Framing, framingOf } from './app/studio/viewpoint.ts'
export type { AssetOf, AssetSource, Assets, LoadOptions } from './assets/assets.ts'
export type { CollectionProgress, Collections } from './assets/collections/collections.ts'
export { Collection, InCollection } from './assets/collections/components.ts'
export type { CollectionContents, CollectionContext, CollectionDefinition } from './assets/collections/definition.ts'
export type { CollectionState } from './assets/collections/entry.ts'
export { collectionsPlugin, fixedCollectionsPlugin } from './assets/collections/plugin.ts'
export type { LocalFile, Mount } from './assets/files/mounts.ts'
export type { LevelOptions } from './assets/levels/choose-levels.ts'
export { generateLevels } from './assets/levels/generate-levels.ts'
export type { Progress } from './assets/load.ts'
export type { Manifest, ManifestEntry } from './assets/manifest.ts'
export type {
  MeshLevel,
  ModelChannel,
  ModelClip,
  ModelData,
  ModelMesh,
  ModelNode,
  ModelSkin,
  MorphTarget,
} from './assets/model/data.ts'
export { type ModelMeasures, measureEntity, measureModel } from './assets/model/measure.ts'
export { createModel, type Model, ModelPart } from './assets/model/model.ts'
export { assetsPlugin } from './assets/plugin.ts'
export type { AssetFile, AssetReader, EmbeddedImage, ImageOptions } from './assets/reader.ts'
export type { EntityData, SceneData } from './assets/scene/data.ts'
export { sceneSchema } from './assets/scene/json-schema.ts'
export type { SceneFile } from './assets/scene/scene-file.ts'
export type { SpawnedScene, SpawnSceneOptions } from './assets/scene/spawned-scene.ts'
export { type WriteSceneOptions, writeScene } from './assets/scene/write-scene.ts'
export { type Library, libraryOf } from './assets/values/library.ts'
export { type Color, type ColorInput, toColor } from './ecs/color.ts'
export {
  type AnyComponent,
  type Component,
  type ComponentInit,
  type ComponentOptions,
  defineComponent,
} from './ecs/component.ts'
export { type Conflict, findConflicts } from './ecs/conflicts.ts'
export { Cosmetic } from './ecs/cosmetic.ts'
export type { EntityRef } from './ecs/entities.ts'
export { ColonnadeError, type ErrorCode } from './ecs/errors.ts'
export type { EventHandler, EventName, EventPayloads, SubscribeOptions } from './ecs/event-types.ts'
export type { EventTree } from './ecs/events.ts'
export { consoleSink, type Log, type LogEntry, type LogLevel, type LogOptions, type LogSink } from './ecs/log.ts'
export { Name } from './ecs/name.ts'
export { definePrefab, type Part, type Prefab, type PrefabOptions } from './ecs/prefab.ts'
export { anyOf, noneOf, type QueryFilter, type QueryTerm } from './ecs/query.ts'
export { createRandom, type Random } from './ecs/random.ts'
export { defineResource, type Resource } from './ecs/resource.ts'
export {
  type KeepResourceOptions,
  keepResource,
  keepState,
  type SavedState,
  type StateRole,
} from './ecs/saved-state.ts'
export type { Systems } from './ecs/schedule.ts'
export {
  type Entity,
  type EntityColumn,
  type FieldType,
  type HandleColumn,
  type HandleType,
  handle,
  type Inputs,
  type Quat,
  type Schema,
  type Store,
  type Values,
  type Vec2,
  type Vec3,
  type Vec4,
} from './ecs/schema.ts'
export { defineSystem, type Phase, type System, type SystemContext, type SystemStatus } from './ecs/system.ts'
export type { Time } from './ecs/time.ts'
export type { World } from './ecs/world.ts'
export type { Bounds } from './geometry/bounds.ts'
export { createGeometryBuilder, type GeometryBuilder, type GeometryPartOptions } from './geometry/builder.ts'
export { createGeometry, type Geometry, type GeometryData, type Topology } from './geometry/geometry.ts'
export { type Level, levelsOf } from './geometry/levels.ts'
export { type BoxOptions, box, type PlaneOptions, plane, type SphereOptions, sphere } from './geometry/primitives.ts'
export type { ProfilePoint } from './geometry/profile.ts'
export { type RevolveOptions, revolve } from './geometry/revolve.ts'
export {
  type ArrowOptions,
  arrow,
  type CapsuleOptions,
  type ConeOptions,
  type CylinderOptions,
  capsule,
  cone,
  cylinder,
  type DiscOptions,
  disc,
  type LensOptions,
  lens,
  type TorusOptions,
  torus,
} from './geometry/round-shapes.ts'
export type { AlphaMask } from './geometry/triangle-tree/alpha-mask.ts'
export { createTriangleHit, type TriangleHit, type TriangleHits } from './geometry/triangle-tree/hits.ts'
export type { RayInput, TriangleRayOptions } from './geometry/triangle-tree/rays.ts'
export type { TriangleData } from './geometry/triangle-tree/source.ts'
export {
  createTriangleTree,
  type TriangleTree,
  type TriangleTreeOptions,
  type TriangleTreeStats,
} from './geometry/triangle-tree/triangle-tree.ts'
export { withMargin } from './geometry/with-margin.ts'
export { type NormalsOptions, withNormals } from './geometry/with-normals.ts'
export { withTangents } from './geometry/with-tangents.ts'
export { type GBufferField, type GBufferRequest, gBufferFields } from './render/g-buffer/fields.ts'
export type { FieldImage } from './render/g-buffer/readback.ts'
export type { TextureKind, TextureWrap } from './render/gl/texture.ts'
export type { MaterialKind } from './render/graph/material-kind.ts'
export { type MeshStyle, type MeshStyleOptions, meshStyle } from './render/graph/mesh-style.ts'
export type { MeshFilter, Pass, PassFrame, TargetFormat, TargetOptions } from './render/graph/pass.ts'
export type { PassParams, PassShaderOptions } from './render/graph/pass-shader.ts'
export { withRawGl } from './render/graph/recover.ts'
export {
  type ScreenEffectOptions,
  type ScreenShader,
  type ScreenShaderOptions,
  screenEffect,
  screenShader,
} from './render/graph/screen-shader.ts'
export { targetTexture } from './render/graph/target-texture.ts'
export { type TriangleShader, type TriangleShaderOptions, triangleShader } from './render/graph/triangle-shader.ts'
export type { LiveTextureOptions } from './render/live-texture.ts'
export type { Blend, BlendFactor, BlendFactors, DepthMode } from './render/materials/blending.ts'
export { type CustomMaterialOptions, customMaterial } from './render/materials/custom.ts'
export { type Material, standardMaterial, unlitMaterial } from './render/materials/material.ts'
export type {
  MaterialMap,
  MaterialOptions,
  MaterialValues,
  ParamValue,
  UvTransform,
} from './render/materials/options.ts'
export type { PhysicalMaterial } from './render/materials/physical.ts'
export type { PhysicalMaterialOptions, PhysicalValues } from './render/materials/physical-options.ts'
export { type ParticleMaterial, type ParticleMaterialOptions, particleMaterial } from './render/particles/material.ts'
export { defineShader, type Shader, type ShaderDefines, type ShaderOptions } from './render/preprocessor/shader.ts'
export type { Quality, QualityChoice, QualityPreset } from './render/quality.ts'
export type { Renderer } from './render/renderer.ts'
export { type ProceduralSkyOptions, proceduralSky, type Sky, skyBox } from './render/sky/sky.ts'
export {
  createTexture,
  type TexelArray,
  type Texture,
  type TextureOptions,
  type TextureSource,
} from './render/texture.ts'
export { type VideoTexture, videoTexture } from './render/video/video-texture.ts'
export { type WebcamOptions, type WebcamTexture, webcamTexture } from './render/video/webcam.ts'
export { type RenderTexture, type RenderTextureOptions, renderTexture } from './render/views/render-texture.ts'
export type { VolumeMaterial, VolumeMaterialOptions, VolumeValues } from './render/volume/material.ts'
export type { TransferStop } from './render/volume/transfer.ts'
export { warmUp } from './render/warm-up.ts'
export type { Animation, PlayOptions } from './systems/animation/animation.ts'
export {
  type Channel,
  type Clip,
  type ClipData,
  type ClipMarker,
  createClip,
  type FieldChannel,
  type Interpolation,
  type JointChannel,
  type JointProperty,
} from './systems/animation/clip.ts'
export {
  AnimationLayer,
  Animator,
  Attachment,
  JointOverride,
  type LoopMode,
  MorphOverride,
} from './systems/animation/components.ts'
export type { BlendStop } from './systems/animation/library.ts'
export type { AnimationEvent } from './systems/animation/playback.ts'
export { animationPlugin } from './systems/animation/plugin.ts'
export type { Rig } from './systems/animation/rig.ts'
export { Camera } from './systems/camera/components.ts'
export type { Ray, View } from './systems/camera/view.ts'
export { FlyController, flyPlugin } from './systems/controllers/fly.ts'
export { FollowController, followPlugin } from './systems/controllers/follow.ts'
export { OrbitController, orbitPlugin } from './systems/controllers/orbit.ts'
export { countByLevel } from './systems/detail/count-by-level.ts'
export { Detail } from './systems/detail/plugin.ts'
export { withLevels } from './systems/detail/with-levels.ts'
export { AmbientOcclusion } from './systems/effects/ambient-occlusion.ts'
export { Bloom } from './systems/effects/bloom.ts'
export { Halo } from './systems/effects/halo.ts'
export { OrderIndependent } from './systems/effects/order-independent.ts'
export { physicalMaterial } from './systems/effects/physical-material.ts'
export { Reflections } from './systems/effects/reflections.ts'
export { Deferred } from './systems/g-buffer/deferred.ts'
export { GBufferView } from './systems/g-buffer/field-view.ts'
export { gBufferPlugin } from './systems/g-buffer/plugin.ts'
export { readGBuffer } from './systems/g-buffer/read.ts'
export type { Binding } from './systems/input/action.ts'
export type { MouseButton } from './systems/input/control-names.ts'
export type { ConnectedGamepad } from './systems/input/gamepads.ts'
export type { Input, InputSource } from './systems/input/input.ts'
export type { Mouse } from './systems/input/mouse.ts'
export { inputPlugin } from './systems/input/plugin.ts'
export type { RawInputEvent } from './systems/input/raw-event.ts'
export type { ButtonState } from './systems/input/signal.ts'
export type { Movement } from './systems/input/tally.ts'
export type { TouchPoint } from './systems/input/touches.ts'
export { Environment, Light } from './systems/light/components.ts'
export { candelaFromWatts, lightAt } from './systems/light/measure.ts'
export { findMarkers, Marker, type MarkerKeys } from './systems/marker/marker.ts'
export { Occlusion, type OcclusionState } from './systems/occlusion/occlusion.ts'
export { Occluder } from './systems/occlusion/plugin.ts'
export { type ParticleEffect, particleEffect } from './systems/particles/effect.ts'
export type { Burst, EmitterShape, NumberRange, OverLife, ParticleEffectOptions } from './systems/particles/options.ts'
export type { ParticleBounds, Particles } from './systems/particles/particles.ts'
export { Emitter, particlesPlugin } from './systems/particles/plugin.ts'
export { type SoftParticleMaterialOptions, softParticleMaterial } from './systems/particles/soft-material.ts'
export type { Passes, PassStatus } from './systems/passes/passes.ts'
export { passesPlugin } from './systems/passes/plugin.ts'
export { vertexLightingPlugin } from './systems/render/vertex-lighting.ts'
export { InSector, Portal, Sector, sectorsPlugin } from './systems/sector/plugin.ts'
export type { Sectors } from './systems/sector/sectors.ts'
export type { SectorChangeEvent } from './systems/sector/travel.ts'
export type { Easing } from './systems/sequence/easing.ts'
export { fixedSequencesPlugin, sequencesPlugin } from './systems/sequence/plugin.ts'
export type { StepReader } from './systems/sequence/reader.ts'
export type { RunOptions, Sequences, WarpOptions } from './systems/sequence/sequences.ts'
export { defineStep, type StepDefinition } from './systems/sequence/step-definition.ts'
export type { Condition, Param, Sequence, Step, StepContext, StepKinds, Target } from './systems/sequence/steps.ts'
export { spatialPlugin } from './systems/spatial/plugin.ts'
export type { RayOptions, Segment, SpatialOptions } from './systems/spatial/questions.ts'
export { createHit, createHits, createMatches, type Hit, type Hits, type Matches } from './systems/spatial/results.ts'
export type { Spatial } from './systems/spatial/spatial.ts'
export { createPlacements, type PlacementData, type Placements } from './systems/static/placements.ts'
export { Scatter, Static } from './systems/static/plugin.ts'
export { Track } from './systems/track/components.ts'
export type { SplineKey, TrackData, TrackPart, TrackTarget } from './systems/track/data.ts'
export { trackPlugin } from './systems/track/plugin.ts'
export { sampleTrack } from './systems/track/sample.ts'
export { Dynamic, Interpolated, Transform } from './systems/transform/components.ts'
export { lookRotation } from './systems/transform/look-at.ts'
export { lookAt, worldMatrix, worldPosition } from './systems/transform/pose.ts'
export type { TriggerEvent, TriggerLeaveEvent, TriggerStatus } from './systems/trigger/events.ts'
export { fixedTriggersPlugin, Trigger, triggersPlugin, Visitor } from './systems/trigger/plugin.ts'
export { StartsSequence } from './systems/trigger/starts-sequence.ts'
export type { Triggers } from './systems/trigger/triggers.ts'
export { Viewport, viewsPlugin } from './systems/views/plugin.ts'
export type { Views } from './systems/views/views.ts'
export { Mesh } from './systems/visibility/components.ts'
export { volumeMaterial } from './systems/volume/volume-material.ts'
