// Where the absorber's kernel finds things, in bytes. Both the kernel and its caller import this file.
// Points of integration come in pairs, one in each lane of a vector.

/** The header, at address 0. */
export const RATE = 0;
export const SHIFT = 8;
export const BASES = 16;
export const PAIRS = 20;
/** Addresses: of the field, of the right-hand side, and of the table. */
export const FIELD = 24;
export const LOAD = 28;
export const TABLE = 32;
/** Room for an element's coefficients, for its sums, and for the six parts at one pair of points. */
export const COEFFICIENTS = 64;
export const SUMS = 384;
export const PARTS = 704;
export const HEADER = 832;

/** By pair and basis, the table has six vectors: the function's three parts, and its curl's. */
export const ENTRY = 96;

/** An element: two 3 × 3 matrices by rows, which take the function and its curl from the reference to x, y and z. */
export const MAPS = 0;
/** Its volume times ε along x, y and z, and then over μ. */
export const MEDIUM = 144;
/** Eight times the number of each unknown. */
export const UNKNOWNS = 192;
export const POINTS = 272;

/** A pair of points: their shares of the volume, σ along each axis, 1/(rate + shift + σ), and the states. */
export const SHARE = 0;
export const SIGMA = 16;
export const GAIN = 64;
/** By axis: three convolutions for the field, three for its curl, and the field at two steps. */
export const STATES = 112;
export const AXIS_STATES = 128;
export const PAIR = 496;
