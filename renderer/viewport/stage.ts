// The Babylon.js scene. It draws only when something has changed.
import { ArcRotateCamera } from '@babylonjs/core/Cameras/arcRotateCamera';
import '@babylonjs/core/Culling/ray';
import { Engine } from '@babylonjs/core/Engines/engine';
import { PointerEventTypes } from '@babylonjs/core/Events/pointerEvents';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial';
import { Logger } from '@babylonjs/core/Misc/logger';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color';
import { Vector3 } from '@babylonjs/core/Maths/math.vector';
import { CreateLineSystem } from '@babylonjs/core/Meshes/Builders/linesBuilder';
import type { Mesh } from '@babylonjs/core/Meshes/mesh';
import { TransformNode } from '@babylonjs/core/Meshes/transformNode';
import { Scene } from '@babylonjs/core/scene';
import type { Subject } from '../../engine/diagnostics.ts';
import type { Bounds, Vec3 } from '../../engine/model/problem.ts';
import { bodiesOf, outlineOf } from './bodies.ts';
import type { Item } from './items.ts';

Logger.LogLevels = Logger.ErrorLogLevel;

export const VIEWS = {
  '3D': [0.6, 0.75, 0.6],
  Top: [0, -1e-3, 1],
  Front: [0, -1, 0],
  Side: [1, 0, 0],
} satisfies Record<string, Vec3>;

export interface StageEvents {
  pick(subject?: Subject): void;
  /** Where the x, y and z axes point on the screen. */
  turn(axes: [number, number][]): void;
}

export class Stage {
  private readonly engine: Engine;
  private readonly scene: Scene;
  private readonly camera: ArcRotateCamera;
  private readonly observer: ResizeObserver;
  private model?: TransformNode;
  private materials: [Item, StandardMaterial][] = [];
  private stale = true;

  constructor(canvas: HTMLCanvasElement, events: StageEvents) {
    this.engine = new Engine(canvas, true, undefined, true);
    const scene = (this.scene = new Scene(this.engine));
    scene.useRightHandedSystem = true;
    scene.clearColor = new Color4(0, 0, 0, 0);
    scene.skipPointerMovePicking = true;
    const camera = (this.camera = new ArcRotateCamera('camera', 0, 0, 1, Vector3.Zero(), scene));
    Object.assign(camera, {
      fov: 0.4,
      minZ: 0.02,
      maxZ: 50,
      wheelDeltaPercentage: 0.02,
      panningSensibility: 3000,
      inertia: 0.7,
    });
    Object.assign(camera, { lowerRadiusLimit: 0.03, upperRadiusLimit: 20, upVector: new Vector3(0, 0, 1) });
    camera.attachControl();
    new HemisphericLight('light', new Vector3(0.25, 0.5, 1), scene).groundColor = new Color3(0.55, 0.55, 0.55);
    this.look('3D');

    scene.onPointerObservable.add(() => {
      const hits = scene.multiPick(scene.pointerX, scene.pointerY)?.sort((a, b) => a.distance - b.distance) ?? [];
      const items = hits.map(({ pickedMesh }) => pickedMesh?.metadata as Item);
      // What is seen through a dielectric is what the user means.
      events.pick((items.find(({ opacity }) => opacity > 0.5) ?? items.at(0))?.subject);
    }, PointerEventTypes.POINTERTAP);
    camera.onViewMatrixChangedObservable.add(() => (this.stale = true));
    this.observer = new ResizeObserver(() => {
      this.engine.resize();
      this.stale = true;
    });
    this.observer.observe(canvas);
    this.engine.runRenderLoop(() => {
      camera.update();
      const { m } = camera.getViewMatrix();
      if (!this.stale) return;
      this.stale = !scene.isReady();
      scene.render(false);
      events.turn([0, 4, 8].map((n) => [m[n], -m[n + 1]]));
    });
  }

  look(view: keyof typeof VIEWS): void {
    this.camera.setTarget(Vector3.Zero());
    this.camera.setPosition(new Vector3(...VIEWS[view]).normalize().scale(2.4));
  }

  /** The domain is scaled to a diagonal of 1 about the origin, whatever its size and place. */
  show(items: Item[], domain: Bounds, grid: Vec3[][], dark: boolean): void {
    this.model?.dispose(false, true);
    const model = (this.model = new TransformNode('model', this.scene));
    const [min, max] = [new Vector3(...domain.min), new Vector3(...domain.max)];
    const scale = 1 / Vector3.Distance(min, max);
    model.scaling.setAll(scale);
    model.position = Vector3.Center(min, max).scale(-scale);
    const draw = (paths: Vec3[][], colour: Color3) => {
      const lines = paths.map((path) => path.map((point) => new Vector3(...point)));
      if (lines.length)
        Object.assign(CreateLineSystem('lines', { lines }, this.scene), {
          color: colour,
          parent: model,
          isPickable: false,
        });
    };
    draw(outlineOf({ type: 'box', ...domain }), Color3.FromHexString(dark ? '#667287' : '#8c97a8'));
    draw(grid, Color3.FromHexString(dark ? '#46526a' : '#a9b4c6'));
    this.materials = items.map((item) => {
      const material = new StandardMaterial('surface', this.scene);
      const colour = Color3.FromHexString(item.colour);
      Object.assign(material, { specularColor: Color3.Black(), alpha: item.opacity });
      Object.assign(material, {
        backFaceCulling: false,
        twoSidedLighting: true,
      });
      bodiesOf(item.shape, this.scene).forEach((body: Mesh) =>
        Object.assign(body, { material, parent: model, metadata: item }),
      );
      draw(outlineOf(item.shape), colour.scale(0.65));
      return [item, material];
    });
    this.stale = true;
  }

  highlight(selection?: { kind: string; name?: string }): void {
    for (const [{ subject, colour, flat, opacity }, material] of this.materials) {
      const chosen = subject.kind === selection?.kind && subject.name === selection.name;
      material.diffuseColor = Color3.FromHexString(chosen ? '#3f83f8' : colour);
      // Of surfaces in one plane, the selected one wins, then sheets, then metal.
      material.zOffset = (flat ? 1 : opacity === 1 ? 2 : 3) - (chosen ? 0.6 : 0);
    }
    this.stale = true;
  }

  dispose(): void {
    this.observer.disconnect();
    this.engine.dispose();
  }
}
