// The window's commands by menu, with their names and keys. The native menus and the command palette both list these.
const command = (label: string, ...keys: string[]) => ({ label, keys });

export const MENUS = {
  File: {
    create: command('New Project', 'Ctrl+N'),
    open: command('Open…', 'Ctrl+O'),
    save: command('Save', 'Ctrl+S'),
    saveAs: command('Save As…', 'Ctrl+Shift+S'),
    export: command('Export Touchstone…', 'Ctrl+E'),
    close: command('Close Project'),
  },
  Edit: {
    undo: command('Undo', 'Ctrl+Z'),
    redo: command('Redo', 'Ctrl+Shift+Z', 'Ctrl+Y'),
    cut: command('Cut', 'Ctrl+X'),
    copy: command('Copy', 'Ctrl+C'),
    paste: command('Paste', 'Ctrl+V'),
    duplicate: command('Duplicate', 'Ctrl+D'),
    remove: command('Delete', 'Delete', 'Backspace'),
    rename: command('Rename', 'F2'),
    selectAll: command('Select All Shapes', 'Ctrl+A'),
    earlier: command('Move Up', 'Alt+Up'),
    later: command('Move Down', 'Alt+Down'),
    palette: command('Find a Command…', 'Ctrl+K'),
  },
  Draw: {
    box: command('Box', 'B'),
    sheet: command('Sheet', 'S'),
    cylinder: command('Cylinder', 'C'),
    cone: command('Cone'),
    sphere: command('Sphere'),
    polygon: command('Polygon', 'P'),
    revolve: command('Revolved Profile'),
    trace: command('Trace', 'T'),
    bond: command('Bond Wire'),
    wire: command('Wire'),
    addParameter: command('Add a Parameter'),
    addMaterial: command('Add a Material…'),
  },
  Modify: {
    union: command('Union'),
    subtract: command('Subtract'),
    intersect: command('Intersect'),
    group: command('Group', 'Ctrl+G'),
    dissolve: command('Ungroup or Separate', 'Ctrl+Shift+G'),
    move: command('Move By'),
    rotate: command('Rotate'),
    mirror: command('Mirror'),
    array: command('Linear Array'),
    circular: command('Circular Array'),
  },
  Ports: {
    wavePort: command('Wave Port', 'W'),
    lumpedPort: command('Lumped Port', 'L'),
    element: command('Resistor, Inductor or Capacitor'),
    walls: command('Walls and Symmetry'),
  },
  Solve: {
    mesh: command('Show the Mesh'),
    refineShape: command('Refine the Mesh at the Selection'),
    refineRegion: command('Refine the Mesh in a Region'),
    chain: command('Chain of Blocks'),
    solve: command('Solve', 'Ctrl+Enter'),
  },
  Results: {
    addPlot: command('Add a Plot'),
    keepRun: command('Keep This Run'),
    compare: command('Compare with a Touchstone File…'),
    crossCheck: command('Cross-check with Another Solver'),
    macromodel: command('Export a SPICE Model…'),
    showFields: command('Fields'),
    showFarField: command('Far Field'),
  },
  View: {
    fit: command('Fit', 'F'),
    zoomToSelection: command('Zoom to the Selection', 'Shift+F'),
    view3d: command('3D View', '0'),
    viewTop: command('Top View', '1'),
    viewFront: command('Front View', '2'),
    viewSide: command('Side View', '3'),
    perspective: command('Perspective', 'O'),
    edges: command('Edges'),
    seeThrough: command('See-through Dielectrics'),
    section: command('Section Plane', 'X'),
    measure: command('Measure', 'M'),
    hide: command('Hide', 'H'),
    isolate: command('Isolate', 'I'),
    showAll: command('Show All', 'Shift+H'),
    theme: command('Light or Dark Theme'),
  },
};

type KeysOf<Menu> = Menu extends unknown ? keyof Menu : never;
export type Command = KeysOf<(typeof MENUS)[keyof typeof MENUS]>;

export const COMMANDS = Object.fromEntries(
  Object.entries(MENUS).flatMap(([menu, commands]) =>
    Object.entries(commands).map(([name, entry]) => [name, { menu, ...entry }]),
  ),
) as Record<Command, { menu: string; label: string; keys: string[] }>;
