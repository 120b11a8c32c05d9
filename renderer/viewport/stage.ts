// The Babylon.js scene: layers of triangles or lines, drawn only when something has changed.
import { Camera as BabylonCamera } from '@babylonjs/core/Cameras/camera';
import { Constants } from '@babylonjs/core/Engines/constants';
import { Engine } from '@babylonjs/core/Engines/engine';
import { Effect } from '@babylonjs/core/Materials/effect';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color';
import { Matrix, Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector';
import { Mesh } from '@babylonjs/core/Meshes/mesh';
import { Logger } from '@babylonjs/core/Misc/logger';
import { Scene } from '@babylonjs/core/scene';
import { alongAxis } from '../../engine/geometry/vectors.ts';
import type { Bounds, Vec3 } from '../../engine/model/problem.ts';
import { basisOf, type Camera, clipMatrix } from './camera.ts';
import type { Layer, Section } from './layer.ts';
import { SHADERS, UNIFORMS } from './shaders.ts';

// An animated layer is replaced in each frame, and its shader must outlive it.
Effect.PersistentMode = true;
Logger.LogLevels = Logger.ErrorLogLevel;

interface View {
  camera: Camera;
  /** The point that the layers' positions are measured from. */
  origin: Vec3;
  bounds: Bounds;
  section?: Section;
}

export class Stage {
  private readonly engine: Engine;
  private readonly scene: Scene;
  private readonly drawn = new Map<Layer, { mesh: Mesh; material: ShaderMaterial }>();
  private view?: View;
  private frame = 0;

  constructor(canvas: HTMLCanvasElement) {
    this.engine = new Engine(canvas, true, { premultipliedAlpha: false, alpha: false }, true);
    this.scene = new Scene(this.engine);
    this.scene.detachControl();
    // The shaders get their matrix from our own camera; Babylon only needs one to exist.
    new BabylonCamera('unused', Vector3.Zero(), this.scene);
    this.engine.onContextRestoredObservable.add(() => this.redraw());
  }

  /** Layers that were there before, as the same objects, stay on the graphics card. */
  show(layers: Layer[], background: string): void {
    const wanted = new Set(layers);
    for (const [layer, { mesh, material }] of this.drawn) {
      if (wanted.has(layer)) continue;
      mesh.dispose();
      material.dispose();
      this.drawn.delete(layer);
    }
    layers.forEach((layer, n) => {
      if (!this.drawn.has(layer) && layer.positions.length > 0) this.add(layer);
      Object.assign(this.drawn.get(layer)?.mesh ?? {}, { alphaIndex: n });
    });
    this.scene.clearColor = Color4.FromHexString(`${background}ff`);
    this.redraw();
  }

  look(view: View): void {
    this.view = view;
    this.redraw();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.engine.dispose();
  }

  private add(layer: Layer): void {
    const { positions, normals, shades, lines, colour, opacity = 1, rank = 0, through } = layer;
    const mesh = new Mesh('layer', this.scene);
    Object.assign(mesh, { alwaysSelectAsActiveMesh: true, doNotSyncBoundingInfo: true });
    mesh.setVerticesData('position', positions);
    // Set earlier, this makes Babylon seek bounds through indices that are not there, which is slow.
    mesh.isUnIndexed = true;
    if (normals) mesh.setVerticesData('normal', normals);
    if (shades) mesh.setVerticesData('shade', shades, false, 1);
    const material = new ShaderMaterial('layer', this.scene, SHADERS, {
      attributes: ['position', ...(normals ? ['normal'] : []), ...(shades ? ['shade'] : [])],
      defines: [...(normals ? ['LIT'] : []), ...(shades ? ['SHADED'] : [])],
      uniforms: UNIFORMS,
      needAlphaBlending: opacity < 1 || Boolean(through),
    });
    material.setColor4('colour', Color3.FromHexString(colour).toColor4(opacity));
    material.fillMode = lines ? Constants.MATERIAL_LineListDrawMode : Constants.MATERIAL_TriangleFillMode;
    // Surfaces are pushed back by their rank, so that of those in one plane the same one always wins.
    Object.assign(material, {
      backFaceCulling: Boolean(layer.culled),
      sideOrientation: Constants.MATERIAL_CounterClockWiseSideOrientation,
      zOffset: rank / 2,
      zOffsetUnits: 24 * rank,
    });
    if (through) material.depthFunction = Constants.ALWAYS;
    material.disableDepthWrite = Boolean(layer.behind);
    mesh.renderingGroupId = layer.behind ? 0 : 1;
    mesh.material = material;
    this.drawn.set(layer, { mesh, material });
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (!this.view) return;
      const { camera, origin, bounds, section } = this.view;
      const [matrix, { right, up, back }] = [Matrix.FromArray(clipMatrix(camera, origin, bounds)), basisOf(camera)];
      const cut = section && [
        ...alongAxis(section.axis, section.sign),
        section.sign * (origin[section.axis] - section.at),
      ];
      for (const [layer, { material }] of this.drawn) {
        material.setMatrix('toClip', matrix).setMatrix3x3('basis', [...right, ...up, ...back]);
        material.setVector4('cut', Vector4.FromArray((layer.cut && cut) || [0, 0, 0, -1]));
        material.setFloat('capped', Number(Boolean(cut) && layer.cut === 'capped'));
      }
      this.engine.resize();
      this.engine.beginFrame();
      this.scene.render(false);
      this.engine.endFrame();
      if (!this.scene.isReady()) this.redraw();
    });
  }
}
