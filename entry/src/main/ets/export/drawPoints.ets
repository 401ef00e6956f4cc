// The points of an exported plan. Each is a tag: one outline around its marker and its number. Lengths are px.
import { Point2D } from 'hydrant';
import { DrainPoint, FlowType } from '../points/DrainPoint';
import { numberText } from '../points/labels';
import { EMERGENCY_FONT, lookOf, OUTLINE, SIPHON_DOT, TypeLook } from '../points/look';
import { Box, placeTags, Tag } from './placeTags';

export const MARKER_SIDE = 52;
export const INK = '#182431';
export const PAPER = '#FFFFFF';
const SMALLEST_SIDE = 14;
/** A tag's height, which holds the widest marker, and its number's font size, as shares of the marker's side. */
const TAG_HEIGHT = 1.35;
const NUMBER_FONT = 0.7;
/** In a crowd, markers shrink until each has this many times its own square to itself. */
const ROOM_FOR_EACH = 14;

export type Pen = OffscreenCanvasRenderingContext2D;

/** `places` are those of `points`, and the tags stay within `area`. */
export function drawPoints(pen: Pen, points: DrainPoint[], places: Point2D[], area: Box): void {
  const room = (area.right - area.left) * (area.bottom - area.top) / (points.length * ROOM_FOR_EACH);
  const side = Math.max(SMALLEST_SIDE, Math.min(MARKER_SIDE, Math.sqrt(room)));
  const height = side * TAG_HEIGHT;
  setNumberFont(pen, side);
  const widths = points.map((point: DrainPoint) => height + pen.measureText(numberText(point)).width + side / 4);
  const tags = placeTags(places, widths, height, area);
  tags.forEach((tag: Tag, index: number) => drawPointer(pen, tag.marker, places[index], side));
  tags.forEach((tag: Tag, index: number) => drawTag(pen, tag, points[index], side));
}

function setNumberFont(pen: Pen, side: number): void {
  pen.font = `bold ${Math.round(side * NUMBER_FONT)}px sans-serif`;
}

/** A line from a marker that had to move to a dot where its point is. */
function drawPointer(pen: Pen, marker: Point2D, place: Point2D, side: number): void {
  if (marker.x === place.x && marker.y === place.y) {
    return;
  }
  pen.strokeStyle = INK;
  pen.fillStyle = INK;
  pen.lineWidth = side / 16;
  pen.beginPath();
  pen.moveTo(marker.x, marker.y);
  pen.lineTo(place.x, place.y);
  pen.stroke();
  pen.beginPath();
  pen.arc(place.x, place.y, side / 7, 0, 2 * Math.PI);
  pen.fill();
}

function drawTag(pen: Pen, tag: Tag, point: DrainPoint, side: number): void {
  const box = tag.box;
  const middle = (box.left + box.right) / 2;
  const height = box.bottom - box.top;
  pen.save();
  pen.translate(middle, tag.marker.y);
  traceBox(pen, box.right - box.left - 2, height - 2, height / 3);
  pen.fillStyle = PAPER;
  pen.fill();
  pen.strokeStyle = '#6B7280';
  pen.lineWidth = 1.5;
  pen.stroke();
  pen.restore();

  drawMarker(pen, tag.marker, side, lookOf(point.drainPointType), point.flowType);
  const numberOnRight = tag.marker.x < middle;
  setNumberFont(pen, side);
  pen.textAlign = numberOnRight ? 'left' : 'right';
  pen.fillStyle = INK;
  pen.fillText(numberText(point), numberOnRight ? box.left + height : box.right - height, tag.marker.y + side / 26);
}

export function drawMarker(pen: Pen, at: Point2D, side: number, look: TypeLook, flow: FlowType): void {
  pen.save();
  pen.translate(at.x, at.y);
  pen.rotate(look.turn * Math.PI / 180);
  traceBox(pen, look.width * side, look.height * side, look.radius * side);
  pen.fillStyle = look.color;
  pen.fill();
  pen.strokeStyle = PAPER;
  pen.lineWidth = OUTLINE * side;
  pen.stroke();
  pen.restore();

  pen.fillStyle = PAPER;
  if (flow === FlowType.Siphonic) {
    pen.beginPath();
    pen.arc(at.x, at.y, SIPHON_DOT * side / 2, 0, 2 * Math.PI);
    pen.fill();
  } else if (flow === FlowType.Emergency) {
    pen.font = `bold ${Math.round(EMERGENCY_FONT * side)}px sans-serif`;
    pen.textAlign = 'center';
    pen.fillText('!', at.x, at.y + 2);
  }
}

/** A rounded box about the origin. */
function traceBox(pen: Pen, width: number, height: number, radius: number): void {
  const x = width / 2 - radius;
  const y = height / 2 - radius;
  pen.beginPath();
  pen.arc(x, y, radius, 0, Math.PI / 2);
  pen.arc(-x, y, radius, Math.PI / 2, Math.PI);
  pen.arc(-x, -y, radius, Math.PI, 1.5 * Math.PI);
  pen.arc(x, -y, radius, 1.5 * Math.PI, 2 * Math.PI);
  pen.closePath();
}
