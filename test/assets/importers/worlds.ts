export const plugin = (kind = 'genmesh') => `<plugin>crystalspace.mesh.loader.${kind}</plugin>`

/** A wall at z = 2 that faces the origin: clockwise from there, with the top left of its image at its top left. */
export const WALL = `
  <v x="-1" y="1" z="2" u="0" v="0"/><v x="1" y="1" z="2" u="1" v="0"/>
  <v x="1" y="-1" z="2" u="1" v="1"/><v x="-1" y="-1" z="2" u="0" v="1"/>
  <t v1="0" v2="1" v3="2"/><t v1="0" v2="2" v3="3"/>`

export const factory = (name, params = WALL, more = '') =>
  `<meshfact name="${name}">${plugin('factory.genmesh')}<params>${params}</params>${more}</meshfact>`

export const mesh = (name, factoryName, more = '', params = '') =>
  `<meshobj name="${name}">${plugin()}<params><factory>${factoryName}</factory>${params}</params>${more}</meshobj>`

/** A doorway at this z, for someone who looks along +Z; or with `side` -1, along -Z. */
export const portal = (to, z, side = 1, more = '') => `<portal name="to ${to}">
  <v x="${-side}" y="1" z="${z}"/><v x="${side}" y="1" z="${z}"/>
  <v x="${side}" y="-1" z="${z}"/><v x="${-side}" y="-1" z="${z}"/><sector>${to}</sector>${more}</portal>`

export const world = (content) => `<?xml ?>\n<world>${content}</world>`

/** The start is in a porch, whose doorway at z = 1 shows a red wall in the hall. The cellar is never seen. */
export const HOUSE = world(`
  <textures><texture name="red"><color red="1" green="0" blue="0"/></texture></textures>
  <materials><material name="red"><texture>red</texture></material></materials>
  ${factory('wall', `${WALL}<material>red</material><lighting>no</lighting>`)}
  <start><sector>porch</sector></start>
  <sector name="porch">${portal('hall', 1)}</sector>
  <sector name="hall">${portal('porch', 1, -1)}${mesh('wall', 'wall', '<move><v z="1"/></move>')}</sector>
  <sector name="cellar"><meshobj name="smoke">${plugin('particles')}</meshobj></sector>`)
