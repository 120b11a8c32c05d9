// Where the TLM kernel finds things, in bytes. Both the kernel and its caller import this file.
//
// Nodes are stored row by row, in groups of four. For each axis a group has the pulses that arrive on the low side,
// polarised along the next axis and along the one after, and then the two on the high side. The three stubs of E and
// the three of H follow. Addresses of states are absolute; those of tables count from `TABLES`.

export const VECTOR = 16;
export const LINKS = 64;
export const HIGH = 32;
export const STUBS = 192;
export const GROUP = 288;
/** A group's coefficients: one for each stub, and then a mask for each low face that is plain. */
export const MASKS = 96;
export const COEFFICIENTS = 144;
/** A group's V and I, as the sweep leaves them for the losses and the tones. */
export const CENTRES = 96;
export const LAYER_STATE = 64;

/** The header, at address 0. Its counters are where the other time-stepping kernel has them. */
export const TABLES = 0;
export const GRIDS = 4;
/** For each step: a drive value; `CHANNELS` 64-bit sums; a word that is 0 to skip the tones, and their weights. */
export const SIGNAL = 8;
export const RECORDS = 12;
export const PHASORS = 16;
export const CHANNELS = 20;
export const TONES = 24;
export const DRIVE = 28;
/** Room for the centres of a row, for each thread, and how much that is. */
export const SCRATCH = 40;
export const SCRATCH_BYTES = 44;
/** All that changes in a run lies between these. */
export const STATES = 32;
export const STATES_END = 36;

/** The tables start with a descriptor for each grid: the main one, and then its blocks. */
export const GROUPS = 0;
export const ROWS_PER_PLANE = 4;
export const PLANES = 8;
export const FIELDS = 12;
export const ROWS = 16;
export const SUMS = 20;
export const LOW_GROUPS = 24;
export const HIGH_GROUPS = 28;
/** The layers' b and c: two vectors for each group along x, and for each index along y and z. */
export const ABSORBERS = 32;
export const POLES = 44;
export const RATES = 48;
export const SUBSTEPS = 52;
export const JOIN_COUNT = 56;
export const JOINS = 60;
export const GRID = 64;

/** A row's descriptor starts with its six factors. A row of nothing but metal has no coefficients. */
export const ROW_COEFFICIENTS = 24;
export const ROW_LAYERS = 28;
export const ROW_STATES = 32;
/** Each loss is a vector with its stub's address, its place among the centres and its states, then g and each c. */
export const LOSS_COUNT = 36;
export const LOSSES = 40;
export const FACE_COUNT = 44;
export const FACES = 48;
export const ROW = 52;

/** A face that is not plain. `OTHER` is 0 if it has one side only. Its contacts follow it. */
export const OWN = 0;
export const OTHER = 4;
export const GAIN = 8;
export const IN_SERIES = 12;
export const SECTION_COUNT = 16;
/** Each five 64-bit numbers, b₀ b₁ b₂ a₁ a₂, with two of state. */
export const SECTIONS = 20;
export const SECTION_STATES = 24;
export const SOURCE_COUNT = 28;
export const PROBE_COUNT = 32;
export const FACE = 36;
/** A weight, a drive or channel, and 1 for a probe of the current. */
export const CONTACT = 12;
