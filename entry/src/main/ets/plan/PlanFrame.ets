import { PinchPanController, Point2D } from 'hydrant';
import { DrainPoint } from '../points/DrainPoint';
import { Sheet } from './PlanProject';
import { PlanShape } from './PlanShape';

/** The plan is laid out with this longer side, in vp, whatever its pixels: a canvas of 8,192 vp would not fit a GPU. */
const LAYOUT_SIDE = 640;
/** How far from a marker a tap still selects it, in vp on the screen. */
const REACH = 28;
/** From this distance between two markers, in vp on the screen, neither hides the other or its number. */
const APART = 48;

/** The plan as it is laid out and zoomed. Its methods take and give layout units. */
@ObservedV2
export class PlanFrame {
  readonly zoomer: PinchPanController = new PinchPanController();
  @Trace shape: PlanShape = new PlanShape(new Sheet());

  get size(): Point2D {
    return this.shape.sizeAt(LAYOUT_SIDE);
  }

  place(point: DrainPoint): Point2D {
    return this.shape.placeAt(LAYOUT_SIDE, point);
  }

  move(point: DrainPoint, x: number, y: number): void {
    point.point.x = Math.round(x / this.size.x * this.shape.width);
    point.point.y = Math.round(y / this.size.y * this.shape.height);
  }

  centerOn(point: DrainPoint): void {
    const place = this.place(point);
    this.zoomer.centerOn(place.x, place.y);
  }

  /** Brings a point into view, and zooms in until it stands apart from the others, if the zoom allows that. */
  reveal(point: DrainPoint, points: DrainPoint[]): void {
    const place = this.place(point);
    let gap = Infinity;
    for (const other of points) {
      if (other !== point) {
        gap = Math.min(gap, this.distance(other, place.x, place.y));
      }
    }
    this.zoomer.zoomTo(this.zoomer.zoom * Math.max(1, APART / (gap * this.zoomer.scale)));
    this.centerOn(point);
  }

  nearest(points: DrainPoint[], x: number, y: number): DrainPoint | undefined {
    let found: DrainPoint | undefined = undefined;
    let least = REACH / this.zoomer.scale;
    for (const point of points) {
      const distance = this.distance(point, x, y);
      if (distance <= least) {
        found = point;
        least = distance;
      }
    }
    return found;
  }

  /** Puts a new point in the middle of the view, or as near as it can be without covering another. */
  placeNew(point: DrainPoint, others: DrainPoint[]): void {
    const spot = this.zoomer.center();
    for (let tries = 0; tries < 12 && this.nearest(others, spot.x, spot.y); tries++) {
      const step = (REACH + 4) * (1 + tries) / this.zoomer.scale;
      spot.x += [1, 0, -1, 0][tries % 4] * step;
      spot.y += [0, 1, 0, -1][tries % 4] * step;
    }
    this.move(point, spot.x, spot.y);
    const inside = this.place(point);
    this.move(point, inside.x, inside.y);
  }

  private distance(point: DrainPoint, x: number, y: number): number {
    const place = this.place(point);
    return Math.hypot(place.x - x, place.y - y);
  }
}
