import createManifold from 'manifold-3d';
import wasm from 'manifold-3d/manifold.wasm?url';
import { Tessellator } from './tessellate.ts';

export async function loadTessellator(): Promise<Tessellator> {
  const kit = await createManifold({ locateFile: () => wasm });
  kit.setup();
  return new Tessellator(kit);
}
