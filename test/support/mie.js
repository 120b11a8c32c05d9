// Mie's series for a sphere in a plane wave, in the time convention exp(+jωt).
import { add, div, mul, scale, sub, ZERO } from '../../engine/linalg/complex.ts';

/** ψₙ(x) = x·jₙ(x) for n from 0, downwards, since the upward recurrence is unstable. */
function psi(x, count) {
  const values = [];
  for (let [n, above, here] = [count + 30 + Math.ceil(x), 0, 1e-100]; n >= 0; n--)
    [values[n], above, here] = [here, here, ((2 * n + 1) / x) * here - above];
  const exact = [Math.sin(x), Math.sin(x) / x - Math.cos(x)];
  const which = Number(Math.abs(exact[1]) > Math.abs(exact[0]));
  return values.map((value) => (value * exact[which]) / values[which]);
}

/** [aₙ, bₙ] from n = 1, for x = k·radius. A metal sphere has no `epsR`. */
export function mieCoefficients(x, epsR) {
  const [count, m] = [Math.ceil(x + 4 * Math.cbrt(x) + 8), Math.sqrt(epsR ?? 1)];
  const [outer, inner, chi] = [psi(x, count), psi(m * x, count), [Math.cos(x), Math.cos(x) / x + Math.sin(x)]];
  for (let n = 1; n < count; n++) chi.push(((2 * n + 1) / x) * chi[n] - chi[n - 1]);
  const xi = (n) => [outer[n], chi[n]];
  return Array.from({ length: count }, (_, below) => {
    const n = below + 1;
    const ratio = (by) => div([by * outer[n] - outer[below], 0], sub(scale(xi(n), by), xi(below)));
    const slope = inner[below] / inner[n] - n / (m * x);
    return epsR ? [ratio(slope / m + n / x), ratio(slope * m + n / x)] : [ratio(n / x), div([outer[n], 0], xi(n))];
  });
}

/** In m², in the E-plane and the H-plane, at an angle from the forward direction. π is monostatic. */
export function mieCrossSections(k, radius, epsR, angle) {
  const cosine = Math.cos(angle);
  let [before, pi, ePlane, hPlane] = [0, 1, ZERO, ZERO];
  mieCoefficients(k * radius, epsR).forEach(([a, b], below) => {
    const n = below + 1;
    const [tau, weight] = [n * cosine * pi - (n + 1) * before, (2 * n + 1) / (n * (n + 1))];
    const term = (one, other) => scale(add(mul(a, [one, 0]), mul(b, [other, 0])), weight);
    [ePlane, hPlane] = [add(ePlane, term(tau, pi)), add(hPlane, term(pi, tau))];
    [before, pi] = [pi, ((2 * n + 1) * cosine * pi - (n + 1) * before) / n];
  });
  return [ePlane, hPlane].map(([re, im]) => (4 * Math.PI * (re * re + im * im)) / k ** 2);
}
