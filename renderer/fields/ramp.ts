/** From weak to strong, with lightness rising evenly. */
export const RAMP = [
  [20, 22, 60],
  [44, 76, 150],
  [30, 150, 150],
  [140, 205, 90],
  [253, 235, 70],
];
