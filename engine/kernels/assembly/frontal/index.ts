// The inner functions are exported so that they are not inlined: the runtime swaps in optimised code only between calls.
export { assemble, factorise, finishStrip, updateBlock } from './factor';
export { stripBackward, stripForward, substitute, substituteFront } from './substitute';
export { subtractProduct } from './tiles';
