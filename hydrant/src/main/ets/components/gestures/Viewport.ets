import { clamp, Point2D } from './geometry';

export interface Frame {
  viewWidth: number;
  viewHeight: number;
  contentWidth: number;
  contentHeight: number;
  minZoom: number;
  maxZoom: number;
  /** Room that stays around the content, in screen vp. */
  insetX?: number;
  insetY?: number;
}

/** The length that is left for the content. In a small view, as above a keyboard, the insets give way. */
function roomIn(view: number, inset: number = 0): number {
  return Math.max(view / 2, view - 2 * inset);
}

/** Content that is smaller than its room is centred in it. Larger content leaves no gap at an edge of the room. */
function confine(offset: number, view: number, room: number, content: number): number {
  const inset = (view - room) / 2;
  return content <= room ? (view - content) / 2 : clamp(offset, view - inset - content, inset);
}

/** Where content lies in a view. A zoom of 1 fits it. Every instance is within its frame's limits. */
export class Viewport {
  readonly frame: Frame;
  readonly zoom: number;
  /** Screen vp for each unit of content. */
  readonly scale: number;
  /** Of the content's top left corner, on the screen. */
  readonly offset: Point2D;

  constructor(frame: Frame, zoom: number = 1, x: number = 0, y: number = 0) {
    if (!(frame.contentWidth > 0 && frame.contentHeight > 0 && frame.contentWidth * frame.contentHeight < Infinity)) {
      throw new RangeError(`PinchPan needs a content size above 0, not ${frame.contentWidth} × ${frame.contentHeight}`);
    }
    if (!(frame.minZoom > 0 && frame.minZoom <= frame.maxZoom)) {
      throw new RangeError(`PinchPan needs 0 < minZoom <= maxZoom, not ${frame.minZoom} and ${frame.maxZoom}`);
    }
    this.frame = frame;
    this.zoom = clamp(zoom, frame.minZoom, frame.maxZoom);
    const across = roomIn(frame.viewWidth, frame.insetX);
    const down = roomIn(frame.viewHeight, frame.insetY);
    this.scale = this.zoom * Math.min(across / frame.contentWidth, down / frame.contentHeight);
    this.offset = {
      x: confine(x, frame.viewWidth, across, frame.contentWidth * this.scale),
      y: confine(y, frame.viewHeight, down, frame.contentHeight * this.scale)
    };
  }

  middle(): Point2D {
    return { x: this.frame.viewWidth / 2, y: this.frame.viewHeight / 2 };
  }

  toContent(screen: Point2D): Point2D {
    return { x: (screen.x - this.offset.x) / this.scale, y: (screen.y - this.offset.y) / this.scale };
  }

  toScreen(content: Point2D): Point2D {
    return { x: content.x * this.scale + this.offset.x, y: content.y * this.scale + this.offset.y };
  }

  panBy(x: number, y: number): Viewport {
    return new Viewport(this.frame, this.zoom, this.offset.x + x, this.offset.y + y);
  }

  /** What is under `about`, a point on the screen, stays there. */
  zoomTo(zoom: number, about: Point2D): Viewport {
    return new Viewport(this.frame, zoom).placing(this.toContent(about), about);
  }

  /** Brings a point of the content to a point on the screen, as near as the edges allow. */
  placing(content: Point2D, screen: Point2D): Viewport {
    return new Viewport(this.frame, this.zoom, screen.x - content.x * this.scale, screen.y - content.y * this.scale);
  }

  /** Content of another size is fitted afresh. Otherwise the zoom stays, and so does what is in the middle. */
  reframe(frame: Frame): Viewport {
    if (frame.contentWidth !== this.frame.contentWidth || frame.contentHeight !== this.frame.contentHeight) {
      return new Viewport(frame);
    }
    const next = new Viewport(frame, this.zoom);
    return next.placing(this.toContent(this.middle()), next.middle());
  }
}
