// The total field outside a sphere at the origin, by Mie's series. The wave is x̂·exp(−jkz).
import { add, mul, polar, scale, sub, ZERO } from '../../engine/linalg/complex.ts';
import { mieCoefficients } from './mie.js';

/** The complex Ex, Ey and Ez. A metal sphere has no `epsR`. */
export function mieField(k, radius, epsR, [x, y, z]) {
  const r = Math.hypot(x, y, z);
  const [rho, cosine, sine, phi] = [k * r, z / r, Math.hypot(x, y) / r, Math.atan2(y, x)];
  // ξₙ = ρ·hₙ(ρ) of the second kind, which grows with n, so that the upward recurrence is stable.
  let [below, xi, before, pi] = [polar(1, -rho), polar(1, Math.PI / 2 - rho), 0, 1];
  let [outward, alongTheta, alongPhi] = [ZERO, ZERO, ZERO];
  mieCoefficients(k * radius, epsR).forEach(([a, b], index) => {
    const n = index + 1;
    [below, xi] = [xi, sub(scale(xi, (2 * n - 1) / rho), below)];
    const [slope, tau] = [sub(below, scale(xi, n / rho)), n * cosine * pi - (n + 1) * before];
    const weight = polar((2 * n + 1) / (n * (n + 1)) / rho, (-n * Math.PI) / 2);
    const [electric, magnetic] = [mul(weight, mul([0, -1], a)), mul(scale(weight, -1), mul(b, xi))];
    outward = add(outward, scale(mul(electric, xi), (n * (n + 1) * sine * pi) / rho));
    alongTheta = add(alongTheta, add(scale(mul(electric, slope), tau), scale(magnetic, pi)));
    alongPhi = add(alongPhi, add(scale(mul(electric, slope), pi), scale(magnetic, tau)));
    [before, pi] = [pi, ((2 * n + 1) * cosine * pi - (n + 1) * before) / n];
  });
  const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
  const radial = scale(add(scale(outward, sine), scale(alongTheta, cosine)), cos);
  return [
    add(polar(1, -k * z), add(scale(radial, cos), scale(alongPhi, sin * sin))),
    sub(scale(radial, sin), scale(alongPhi, sin * cos)),
    scale(sub(scale(outward, cosine), scale(alongTheta, sine)), cos),
  ];
}
