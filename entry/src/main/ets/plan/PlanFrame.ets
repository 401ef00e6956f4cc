import { PinchPanController, Point2D } from 'hydrant';
import { DrainPoint } from './DrainPoint';
import { Sheet } from './PlanProject';

/** The plan is laid out with this longer side, in vp, whatever its pixels: a canvas of 8,192 vp would not fit a GPU. */
const LAYOUT_SIDE = 640;
/** How far from a marker a tap still selects it, in vp on the screen. */
const REACH = 28;

/** Converts between a plan's pixels and the units in which it is laid out. */
@ObservedV2
export class PlanFrame {
  readonly zoomer: PinchPanController = new PinchPanController();
  /** In the plan's pixels. */
  @Trace width: number = 1;
  @Trace height: number = 1;

  /** The server gives a photo's size as it is stored, which Exif may turn. `aspect` is that of the upright picture. */
  fit(sheet: Sheet, aspect: number = sheet.width / sheet.height): void {
    const turned = (aspect > 1) !== (sheet.width > sheet.height);
    this.width = turned ? sheet.height : sheet.width;
    this.height = turned ? sheet.width : sheet.height;
  }

  /** Layout units for each pixel of the plan. */
  get unit(): number {
    return LAYOUT_SIDE / Math.max(this.width, this.height);
  }

  /** A point outside the sheet, as after importing a smaller picture, shows at its edge. */
  place(point: DrainPoint): Point2D {
    return {
      x: Math.max(0, Math.min(this.width, point.point.x)) * this.unit,
      y: Math.max(0, Math.min(this.height, point.point.y)) * this.unit
    };
  }

  /** `x` and `y` are in layout units. */
  move(point: DrainPoint, x: number, y: number): void {
    point.point.x = Math.round(x / this.unit);
    point.point.y = Math.round(y / this.unit);
  }

  nearest(points: DrainPoint[], x: number, y: number): DrainPoint | undefined {
    let found: DrainPoint | undefined = undefined;
    let least = REACH / this.zoomer.scale;
    for (const point of points) {
      const place = this.place(point);
      const distance = Math.hypot(place.x - x, place.y - y);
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
}
