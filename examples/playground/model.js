// Ordinary mutable classes with parent pointers. They know nothing of truecopy, and `types` describes them to it.
import { defineType } from 'truecopy';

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

class Point {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
}

class Shape {
  parent = null;

  constructor(name, colour, x, y, width, height = width) {
    Object.assign(this, { id: name, name, colour, position: new Point(x, y), width, height });
  }

  /** On the paper, and on the grid if shapes snap to it. */
  nearestPosition(x, y) {
    const step = this.parent.settings.snap ? GRID : 1;
    const place = (value, max) => Math.max(0, Math.min(max, Math.round(value / step) * step));
    return new Point(place(x, WIDTH - this.width), place(y, HEIGHT - this.height));
  }

  moveTo(position) {
    if (position.x !== this.position.x || position.y !== this.position.y) this.position = position;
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

export const SHAPES = { box: Box, circle: Circle, triangle: Triangle };

export class Drawing {
  settings = { title: 'A house in the hills', paper: 'cream', grid: true, snap: false };
  shapes = [];

  add(shape) {
    shape.parent = this;
    this.shapes.push(shape);
    return this;
  }

  remove(shape) {
    this.shapes.splice(this.shapes.indexOf(shape), 1);
  }

  /** Each lies a little beside the one before it. */
  newShape(kind) {
    let number = 1;
    while (this.shapes.some(({ name }) => name === `${kind} ${number}`)) number++;
    const offset = (1 + (this.shapes.length % 9)) * GRID;
    const shape = new SHAPES[kind](`${kind} ${number}`, 'coral', 2 * offset, offset, 4 * GRID);
    return Object.assign(shape, { id: crypto.randomUUID() });
  }
}

/** In version 0, a shape had an x and a y, and no id. */
const SHAPE_SPEC = {
  version: 1,
  migrate: ({ x, y, ...shape }) => ({ ...shape, id: shape.name, position: new Point(x, y) }),
};

/** The only classes that stored data may bring to life, under names that survive minifying. */
export const types = {
  Drawing,
  Box: defineType(Box, SHAPE_SPEC),
  Triangle: defineType(Triangle, SHAPE_SPEC),
  Circle: defineType(Circle, SHAPE_SPEC),
  // One value, so that an undo never takes the x of one tab and the y of another.
  Point: defineType(Point, { immutable: true }),
};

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
    [shape.id, shape.name].every((text) => typeof text === 'string') &&
    shape.position instanceof Point &&
    isKey(COLOURS, shape.colour) &&
    [shape.position.x, shape.position.y, shape.width, shape.height].every(Number.isFinite);
  if (!(value instanceof Drawing) || !Array.isArray(value.shapes)) return false;
  const { title, paper, grid, snap } = value.settings ?? {};
  return (
    typeof title === 'string' &&
    isKey(PAPERS, paper) &&
    [grid, snap].every((flag) => typeof flag === 'boolean') &&
    hasOnly(value, Object.keys(new Drawing())) &&
    isPlainList(value.shapes) &&
    value.shapes.every(isShape) &&
    new Set(value.shapes.map(({ id }) => id)).size === value.shapes.length
  );
}
