// The mouse and the keyboard in the 3D view. A press that does not move is a click; one that does steers the camera.
import type { Vec2 } from '../../engine/model/problem.ts';
import { contextMenu, wallMenu } from '../commands/menus.ts';
import { usePopup } from '../commands/popup.ts';
import { keyOf } from '../edits/selection.ts';
import { useView } from '../state/view.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useTools } from '../tools/tools.ts';
import { orbited, panned, zoomed } from './camera.ts';
import { meant } from './picking.ts';

const STILL_PIXELS = 4;
const ARROWS: Record<string, Vec2> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
};

export function useGestures(pixelOf: (event: MouseEvent) => Vec2) {
  const [workspace, view, tools, popup] = [useWorkspace(), useView(), useTools(), usePopup()];
  let press: { from: Vec2; last: Vec2; pans: boolean; dragged: boolean } | undefined;
  const pointerOf = (event: MouseEvent) => ({ pixel: pixelOf(event), free: event.altKey });

  function click(event: PointerEvent): void {
    if (tools.tool && event.button === 0) {
      void workspace.attempt(() => tools.click(pointerOf(event), event.shiftKey));
      if (tools.tool === 'walls' && tools.face !== undefined) popup.at(event, wallMenu(workspace, tools.face));
      return;
    }
    if (tools.tool) return tools.start();
    const hits = view.hitsAt(pixelOf(event));
    const order = [...new Set([meant(hits), ...hits].flatMap((hit) => hit?.item.selects ?? []))];
    const chosen = new Set(workspace.selected.map(keyOf));
    // With Alt, each click goes one object deeper.
    const under = order[event.altKey ? (order.findIndex((one) => chosen.has(keyOf(one))) + 1) % order.length : 0];
    if (event.button !== 2) return workspace.select(under, event.ctrlKey || event.metaKey || event.shiftKey);
    if (!chosen.has(keyOf(under))) workspace.select(under);
    popup.at(event, contextMenu(under));
  }

  return {
    pointerdown(event: PointerEvent) {
      const from = pixelOf(event);
      press = { from, last: from, pans: event.button !== 0 || event.shiftKey, dragged: false };
      (event.target as HTMLElement).setPointerCapture(event.pointerId);
      // A tool's field keeps the keyboard.
      if (tools.step && tools.tool !== 'measure') event.preventDefault();
    },
    pointermove(event: PointerEvent) {
      const [x, y] = pixelOf(event);
      if (!press) return tools.tool && tools.hover(pointerOf(event), event.shiftKey);
      press.dragged ||= Math.hypot(x - press.from[0], y - press.from[1]) > STILL_PIXELS;
      if (!press.dragged) return;
      view.steer((press.pans ? panned : orbited)(view.camera, [x - press.last[0], y - press.last[1]]));
      press.last = [x, y];
    },
    pointerup(event: PointerEvent) {
      if (press && !press.dragged) click(event);
      press = undefined;
    },
    pointercancel: () => (press = undefined),
    pointerleave: () => (tools.aim = undefined),
    contextmenu: (event: Event) => event.preventDefault(),
    keydown(event: KeyboardEvent) {
      const [by, { size }] = [ARROWS[event.key], view.camera];
      const factor = { '+': 0.8, '=': 0.8, '-': 1.25 }[event.key];
      if (event.key === 'Escape') workspace.select();
      if (by) view.steer((event.shiftKey ? panned : orbited)(view.camera, by));
      if (factor && !event.ctrlKey && !event.metaKey)
        view.steer(zoomed(view.camera, [size[0] / 2, size[1] / 2], factor));
    },
    wheel(event: WheelEvent) {
      event.preventDefault();
      const [pixel, lines] = [pixelOf(event), event.deltaY * (event.deltaMode ? 30 : 1)];
      view.steer(
        zoomed(view.camera, pixel, Math.exp(Math.max(-1, Math.min(1, lines / 600))), meant(view.hitsAt(pixel))?.point),
      );
    },
  };
}
