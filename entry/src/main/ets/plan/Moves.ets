import { Point2D } from 'hydrant';
import { DrainPoint } from '../points/DrainPoint';
import { PointEditor } from '../points/PointEditor';

interface Move {
  point: DrainPoint;
  from: Point2D;
  to: Point2D;
}

function positionOf(point: DrainPoint): Point2D {
  return { x: point.point.x, y: point.point.y };
}

/** The moves that the user has made on an open plan, so that they can be taken back, the latest first. */
@ObservedV2
export class Moves {
  @Trace private made: Move[] = [];
  private readonly editor: PointEditor;

  constructor(editor: PointEditor) {
    this.editor = editor;
  }

  /** `place` gives a draft of the point its new position. */
  make(point: DrainPoint, place: (draft: DrainPoint) => void): void {
    const draft = this.editor.draft(point);
    place(draft);
    this.made.push({ point: point, from: positionOf(point), to: positionOf(draft) });
    this.editor.save(draft);
  }

  canUndo(points: DrainPoint[]): boolean {
    return this.latest(points) >= 0;
  }

  /** Gives the point that went back. */
  undo(points: DrainPoint[]): DrainPoint | undefined {
    const index = this.latest(points);
    if (index < 0) {
      return undefined;
    }
    const move = this.made.splice(index)[0];
    this.editor.change(move.point, (draft: DrainPoint) => {
      draft.point.x = move.from.x;
      draft.point.y = move.from.y;
    });
    return move.point;
  }

  /** Passes over a point that has been deleted or that a colleague has moved since. -1 if no move is left. */
  private latest(points: DrainPoint[]): number {
    for (let index = this.made.length - 1; index >= 0; index--) {
      const move = this.made[index];
      if (move.point.point.x === move.to.x && move.point.point.y === move.to.y && points.includes(move.point)) {
        return index;
      }
    }
    return -1;
  }
}
