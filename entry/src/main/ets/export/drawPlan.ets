// The plan as a picture to hand on: a title, the numbered points, and a legend. Lengths are px.
import { Bitmap, Point2D } from 'hydrant';
import { PlanShape } from '../plan/PlanShape';
import { DRAIN_POINT_TYPES, DrainPoint, DrainPointType, FLOW_TYPES, FlowType } from '../points/DrainPoint';
import { flowLabel, typeLabel } from '../points/labels';
import { lookOf, NEUTRAL, TypeLook } from '../points/look';
import { drawMarker, drawPoints, INK, MARKER_SIDE, PAPER, Pen } from './drawPoints';
import { Box } from './placeTags';

const PLAN_SIDE = 2048;
const GRID_CELL = PLAN_SIDE / 16;
const MARGIN = 80;
const TITLE_HEIGHT = 150;
const LEGEND_ROW = 70;
const LEGEND_COLUMN = 300;
/** How far a point's tag may reach over the edge of the sheet. */
const OVERHANG = 40;

export interface Drawing {
  title: string;
  shape: PlanShape;
  /** Without one, the plan is a blank sheet. */
  picture?: Bitmap;
  points: DrainPoint[];
  /** Gives a label in the device's language. */
  text: (label: Resource) => string;
}

/** The caller releases the bitmap. */
export function drawPlan(drawing: Drawing): Bitmap {
  const size = drawing.shape.sizeAt(PLAN_SIDE);
  const width = Math.round(Math.max(size.x, DRAIN_POINT_TYPES.length * LEGEND_COLUMN)) + 2 * MARGIN;
  const legendTop = Math.round(TITLE_HEIGHT + size.y) + MARGIN + LEGEND_ROW / 2;
  const height = legendTop + 2 * LEGEND_ROW;
  return Bitmap.draw(width, height, (pen: Pen) => {
    pen.fillStyle = PAPER;
    pen.fillRect(0, 0, width, height);
    pen.textBaseline = 'middle';
    pen.lineJoin = 'round';
    drawTitle(pen, drawing.title, width - 2 * MARGIN);
    drawLegend(pen, drawing, legendTop);
    pen.translate((width - size.x) / 2, TITLE_HEIGHT);
    drawSheet(pen, size, drawing.picture);
    const places = drawing.points.map((point: DrainPoint) => drawing.shape.placeAt(PLAN_SIDE, point));
    const area: Box = { left: -OVERHANG, top: -OVERHANG, right: size.x + OVERHANG, bottom: size.y + OVERHANG };
    drawPoints(pen, drawing.points, places, area);
  });
}

function drawTitle(pen: Pen, title: string, room: number): void {
  pen.font = 'bold 56px sans-serif';
  pen.textAlign = 'left';
  pen.fillStyle = INK;
  const letters = Array.from(title);
  let shown = title;
  while (pen.measureText(shown).width > room && letters.pop() !== undefined) {
    shown = `${letters.join('')}…`;
  }
  pen.fillText(shown, MARGIN, TITLE_HEIGHT / 2);
}

function drawLegend(pen: Pen, drawing: Drawing, top: number): void {
  const entry = (column: number, y: number, look: TypeLook, flow: FlowType, label: Resource): void => {
    const x = MARGIN + MARKER_SIDE / 2 + column * LEGEND_COLUMN;
    drawMarker(pen, { x: x, y: y }, MARKER_SIDE, look, flow);
    pen.font = '34px sans-serif';
    pen.textAlign = 'left';
    pen.fillStyle = INK;
    pen.fillText(drawing.text(label), x + MARKER_SIDE, y);
  };
  DRAIN_POINT_TYPES.forEach((type: DrainPointType, column: number) =>
    entry(column, top, lookOf(type), FlowType.Normal, typeLabel(type)));
  FLOW_TYPES.forEach((flow: FlowType, column: number) =>
    entry(column, top + LEGEND_ROW, NEUTRAL, flow, flowLabel(flow)));
}

function drawSheet(pen: Pen, size: Point2D, picture: Bitmap | undefined): void {
  if (picture) {
    pen.drawImage(picture.imageBitmap, 0, 0, size.x, size.y);
  } else {
    pen.fillStyle = '#E8ECF2';
    for (let x = GRID_CELL; x < size.x; x += GRID_CELL) {
      pen.fillRect(x - 1, 0, 2, size.y);
    }
    for (let y = GRID_CELL; y < size.y; y += GRID_CELL) {
      pen.fillRect(0, y - 1, size.x, 2);
    }
  }
  pen.strokeStyle = '#9AA3AF';
  pen.lineWidth = 2;
  pen.strokeRect(0, 0, size.x, size.y);
}
