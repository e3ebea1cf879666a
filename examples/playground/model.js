// Ordinary mutable classes with parent pointers. They know nothing of truecopy.

export const [WIDTH, HEIGHT, GRID] = [800, 520, 20];
export const COLOURS = {
  coral: '#ee6c4d',
  amber: '#f4b942',
  green: '#3f9b7a',
  sky: '#8fb8de',
  indigo: '#4a5899',
  ink: '#293241',
};
export const PAPERS = { cream: '#fdf6e7', white: '#ffffff', mist: '#e6eff6' };

class Shape {
  parent = null;

  constructor(name, colour, x, y, width, height = width) {
    Object.assign(this, { name, colour, x, y, width, height });
  }

  moveTo(x, y) {
    const step = this.parent.settings.snap ? GRID : 1;
    const place = (value, max) => Math.max(0, Math.min(max, Math.round(value / step) * step));
    this.x = place(x, WIDTH - this.width);
    this.y = place(y, HEIGHT - this.height);
  }
}

export class Box extends Shape {
  get outline() {
    return `M0 0H${this.width}V${this.height}H0Z`;
  }
}

export class Triangle extends Shape {
  get outline() {
    return `M${this.width / 2} 0L${this.width} ${this.height}H0Z`;
  }
}

export class Circle extends Shape {
  get outline() {
    const r = this.width / 2;
    return `M${r} 0a${r} ${r} 0 0 0 0 ${2 * r}a${r} ${r} 0 0 0 0 ${-2 * r}Z`;
  }
}

export class Drawing {
  settings = { title: 'A house in the hills', paper: 'cream', grid: true, snap: false };
  shapes = [];

  add(shape) {
    shape.parent = this;
    this.shapes.push(shape);
    return this;
  }
}

/** The only classes that stored data may bring to life, under names that survive minifying. */
export const types = { Drawing, Box, Triangle, Circle };

export function createDrawing() {
  return new Drawing()
    .add(new Circle('sun', 'amber', 580, 60, 120))
    .add(new Triangle('mountain', 'indigo', 60, 120, 380, 320))
    .add(new Triangle('hill', 'sky', 260, 240, 280, 200))
    .add(new Box('house', 'amber', 500, 340, 140, 100))
    .add(new Triangle('roof', 'coral', 480, 260, 180, 80))
    .add(new Box('door', 'ink', 550, 380, 40, 60))
    .add(new Box('trunk', 'ink', 704, 380, 12, 60))
    .add(new Circle('tree', 'green', 670, 320, 80))
    .add(new Box('meadow', 'green', 40, 440, 720, 20));
}

/** `types` says which classes a link may hold, not what is in their fields. That is for the application to check. */
export function isDrawing(value) {
  const isKey = (table, key) => typeof key === 'string' && Object.hasOwn(table, key);
  const hasOnly = (object, keys) => Object.keys(object).every((key) => keys.includes(key));
  const isPlainList = (list) =>
    Object.keys(list).length === list.length && Object.keys(list).every((key, at) => key === String(at));
  const isShape = (shape) =>
    shape instanceof Shape &&
    hasOnly(shape, Object.keys(new Shape())) &&
    shape.parent === value &&
    typeof shape.name === 'string' &&
    isKey(COLOURS, shape.colour) &&
    [shape.x, shape.y, shape.width, shape.height].every(Number.isFinite);
  if (!(value instanceof Drawing) || !Array.isArray(value.shapes)) return false;
  const { title, paper, grid, snap } = value.settings ?? {};
  return (
    typeof title === 'string' &&
    isKey(PAPERS, paper) &&
    [grid, snap].every((flag) => typeof flag === 'boolean') &&
    isPlainList(value.shapes) &&
    value.shapes.every(isShape)
  );
}
