export { addDifference, mix } from './blend.as'
export { buildPalette, poseMatrices } from './palette.as'
export { sample } from './sample.as'
