export { checkerboard, fractal, shells, voronoi } from './generators.as'
export { absolute, constant, greater, lesser, mix, piecewise, product, scaleBias, sum, within } from './operators.as'
export { power } from './power.as'
