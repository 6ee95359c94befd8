/** What is shown, and how culling runs. They are read once a frame, so write them at any time. */
export interface DebugSwitches {
  /** The bounding sphere of each mesh in view: yellow if it may move, blue if it is static. */
  bounds: boolean
  /** The frusta of the cameras that are not looked through, and the frozen one. */
  frusta: boolean
  /** The boxes of the static tree at `treeLevel`. */
  tree: boolean
  /** 0 is the root. A branch that ends above this level shows its leaf. */
  treeLevel: number
  lights: boolean
  portals: boolean
  skeletons: boolean
  /** The shapes that physics knows, as of its latest step. */
  colliders: boolean
  /** Paints each mesh that has levels of detail by the level that is drawn. */
  levelColors: boolean
  /** With false, nothing is left out of the picture or of a shadow map for being out of sight. */
  culling: boolean
  /** Culling and levels go on from where the camera was when this was turned on. */
  freezeCulling: boolean
  /** The picture is from a camera that the user flies, and the game's is left where it is. */
  freeCamera: boolean
  /** Of that camera, in metres per second. */
  flySpeed: number
}

/** Sealed, so that writing a misspelt one throws. */
export function createSwitches(): DebugSwitches {
  return Object.seal({
    bounds: false,
    frusta: false,
    tree: false,
    treeLevel: 4,
    lights: false,
    portals: false,
    skeletons: false,
    colliders: false,
    levelColors: false,
    culling: true,
    freezeCulling: false,
    freeCamera: false,
    flySpeed: 10,
  })
}
