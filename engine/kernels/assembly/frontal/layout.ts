// Where the multifrontal kernels find things, in bytes. Both the kernels and their caller import this file.
//
// A front's rows come in strips of four. For each column, a strip holds re₀₋₃ then im₀₋₃, so that it is already in
// the order that the product kernel reads. Four columns of a strip make a tile. Only tiles on or below the diagonal
// exist. The pivot columns form the panel, which becomes part of the factor; the rest is the update for the parent.
// Both are padded to whole tiles.

export const COLUMN = 64;
export const IMAGINARY = 32;
export const TILE = 256;

/** The header, at address 0. */
export const BARRIER = 0;
/** The addresses of the matrix's entries: where each goes in its front's panel, and its value. */
export const ENTRY_OFFSETS = 64;
export const ENTRY_VALUES = 68;
/** The fronts' descriptors follow, children before parents. */
export const FRONTS = 128;

export const FIRST_PIVOT = 0;
export const PIVOTS = 4;
export const UPDATES = 8;
/** The addresses of the update's unknowns, and of their rows in the parent. */
export const UNKNOWNS = 12;
export const PARENT_ROWS = 16;
export const FIRST_ENTRY = 20;
export const LAST_ENTRY = 24;
/** Addresses of descriptors, or 0. */
export const FIRST_CHILD = 28;
export const SIBLING = 32;
export const PANEL = 36;
export const UPDATE = 40;
export const FRONT = 44;

/** In a solve, each row of a front has two vectors, for the real and the imaginary part, whose lanes add up. */
export const WORK_ROW = 32;
