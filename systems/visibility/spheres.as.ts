// Each entity's bounding sphere in the world. What cannot be seen has a radius of minus infinity.
export declare const centerX: usize
export declare const centerY: usize
export declare const centerZ: usize
export declare const radius: usize
