import type { Knot, Subpath } from './drawing.js';
import { cornerKnot } from './shapes.js';

/** Turns pen commands, with their SVG meanings, into subpaths of knots. */
export class PathBuilder {
  readonly subpaths: Subpath[] = [];

  moveTo(x: number, y: number): this {
    this.subpaths.push({ closed: false, knots: [cornerKnot(x, y)] });
    return this;
  }

  lineTo(x: number, y: number): this {
    this.#open().push(cornerKnot(x, y));
    return this;
  }

  /** A quadratic curve, stored as the cubic that equals it. */
  quadraticTo(controlX: number, controlY: number, x: number, y: number): this {
    const from = this.#open().at(-1)!;
    const [twiceX, twiceY] = [2 * controlX, 2 * controlY];
    const [outX, outY] = [(from.x + twiceX) / 3, (from.y + twiceY) / 3];
    return this.cubicTo(outX, outY, (x + twiceX) / 3, (y + twiceY) / 3, x, y);
  }

  cubicTo(outX: number, outY: number, inX: number, inY: number, x: number, y: number): this {
    const knots = this.#open();
    const from = knots.at(-1)!;
    from.outX = outX;
    from.outY = outY;
    knots.push({ x, y, inX, inY, outX: x, outY: y });
    return this;
  }

  /** Closes the subpath. A last knot on top of the first becomes one knot with it. */
  close(): this {
    const subpath = this.subpaths.at(-1);
    if (!subpath || subpath.closed) return this;
    subpath.closed = true;
    const [first, last] = [subpath.knots[0]!, subpath.knots.at(-1)!];
    if (first !== last && first.x === last.x && first.y === last.y) {
      first.inX = last.inX;
      first.inY = last.inY;
      subpath.knots.pop();
    }
    return this;
  }

  /** The knots to add to. Drawing on after a close starts again where that subpath started. */
  #open(): Knot[] {
    const subpath = this.subpaths.at(-1);
    if (subpath && !subpath.closed) return subpath.knots;
    const start = subpath?.knots[0];
    return this.moveTo(start?.x ?? 0, start?.y ?? 0).#open();
  }
}
