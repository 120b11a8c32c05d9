import { RAMP } from '../fields/ramp.ts';

export const UNIFORMS = ['toClip', 'basis', 'colour', 'cut', 'capped'];

const VARYING = `varying float beyond;
    varying vec3 facing;
    varying float level;`;
const glsl = (rgb: number[]) => `vec3(${rgb.map((part) => (part / 255).toFixed(3))})`;
const ramp = RAMP.slice(1).reduce(
  (below, rgb, n) => `mix(${below}, ${glsl(rgb)}, clamp(level * ${RAMP.length - 1}.0 - ${n}.0, 0.0, 1.0))`,
  glsl(RAMP[0]),
);

export const SHADERS = {
  vertexSource: `
    precision highp float;
    attribute vec3 position;
    #ifdef LIT
    attribute vec3 normal;
    #endif
    #ifdef SHADED
    attribute float shade;
    #endif
    uniform mat4 toClip;
    uniform mat3 basis;
    uniform vec4 cut;
    ${VARYING}
    void main() {
      gl_Position = toClip * vec4(position, 1.0);
      beyond = dot(cut, vec4(position, 1.0));
      #ifdef LIT
      facing = normal * basis;
      #endif
      #ifdef SHADED
      level = shade;
      #endif
    }`,
  fragmentSource: `
    precision highp float;
    uniform vec4 colour;
    uniform float capped;
    ${VARYING}
    void main() {
      if (beyond > 0.0) discard;
      vec3 rgb = colour.rgb;
      #ifdef SHADED
      rgb = ${ramp};
      #endif
      #ifdef LIT
      vec3 n = normalize(facing);
      // The inside of a cut solid shows as one flat colour, which reads as its section.
      bool inside = capped > 0.5 && n.z < -0.05;
      rgb *= inside ? 0.6 : 0.62 + 0.42 * abs(dot(n, vec3(-0.25, 0.5, 0.83)));
      #endif
      gl_FragColor = vec4(rgb, colour.a);
    }`,
};
