import { Bitmap, Point2D } from 'hydrant';
import { isTurned } from '../common/fitPicture';
import { readPictureHeader } from '../common/pictureHeader';
import { DrainPoint } from '../points/DrainPoint';
import { Sheet } from './PlanProject';

/**
 * Where points lie on a plan. A position counts out of the sheet's width and height, which neither an imported picture
 * nor a new size changes. So a point keeps its share of both, while the plan is drawn in its own proportions.
 */
export class PlanShape {
  /** The range of positions. */
  readonly width: number;
  readonly height: number;
  /** Width over height, as it is drawn. */
  readonly aspect: number;

  /** `picture` is `bytes`, decoded. */
  constructor(sheet: Sheet, bytes?: Uint8Array, picture?: Bitmap) {
    // A sheet that took its size from a photo has the size that the photo is stored in, which Exif may turn.
    const header = bytes ? readPictureHeader(bytes) : undefined;
    const turned = header !== undefined && picture !== undefined && isTurned(header, picture) &&
      header.width === sheet.width && header.height === sheet.height;
    this.width = turned ? sheet.height : sheet.width;
    this.height = turned ? sheet.width : sheet.height;
    const blankAspect = (sheet.drawnWidth ?? sheet.width) / (sheet.drawnHeight ?? sheet.height);
    this.aspect = picture ? picture.width / picture.height : blankAspect;
  }

  /** The size of a drawing of the plan whose longer side is `side`. */
  sizeAt(side: number): Point2D {
    return { x: side * Math.min(1, this.aspect), y: side / Math.max(1, this.aspect) };
  }

  /** A point's place in such a drawing. One that lies outside the sheet shows at its edge. */
  placeAt(side: number, point: DrainPoint): Point2D {
    const size = this.sizeAt(side);
    return {
      x: Math.max(0, Math.min(1, point.point.x / this.width)) * size.x,
      y: Math.max(0, Math.min(1, point.point.y / this.height)) * size.y
    };
  }
}
