import { Bitmap, BitmapView, BytesQueryV2 } from 'hydrant';
import { session } from '../session/Session';

const BLANK_PIXELS = 1280;
const GRID_CELLS = 16;
const GRID_LINE = [0xE8, 0xEC, 0xF2, 0xFF];
const LINE_PIXELS = 4;

function line(length: number): Uint8Array {
  const rgba = new Uint8Array(length * LINE_PIXELS * 4);
  for (let at = 0; at < rgba.length; at += 4) {
    rgba.set(GRID_LINE, at);
  }
  return rgba;
}

/** A white sheet with a grid. */
@ComponentV2
export struct BlankSheet {
  /** Width over height. */
  @Param @Require aspect: number;

  private drawGrid(bitmap: Bitmap): void {
    const cell = BLANK_PIXELS / GRID_CELLS;
    for (let x = cell; x < bitmap.width; x += cell) {
      bitmap.write({ x: x - LINE_PIXELS, y: 0, width: LINE_PIXELS, height: bitmap.height }, line(bitmap.height));
    }
    for (let y = cell; y < bitmap.height; y += cell) {
      bitmap.write({ x: 0, y: y - LINE_PIXELS, width: bitmap.width, height: LINE_PIXELS }, line(bitmap.width));
    }
  }

  build() {
    BitmapView({
      blankWidth: Math.ceil(BLANK_PIXELS * Math.min(1, this.aspect)),
      blankHeight: Math.ceil(BLANK_PIXELS / Math.max(1, this.aspect)),
      label: $r('app.string.field_plan'),
      onLoad: (bitmap: Bitmap) => this.drawGrid(bitmap)
    })
  }
}

/** The project's imported picture. It is stored, so it opens offline. */
@ComponentV2
export struct PictureSheet {
  @Param @Once @Require projectId: string;
  @Param @Require revision: number;
  @Event onLoad: (bytes: Uint8Array | undefined, picture: Bitmap) => void;
  @Local private picture: BytesQueryV2 =
    new BytesQueryV2(session, `/projects/${this.projectId}/plan`, { keepIfGone: true });

  aboutToAppear(): void {
    this.picture.start();
  }

  aboutToDisappear(): void {
    this.picture.stop();
  }

  @Monitor('revision')
  reload(): void {
    this.picture.refetch();
  }

  build() {
    Stack() {
      if (this.picture.data) {
        BitmapView({
          bytes: this.picture.data,
          label: $r('app.string.field_plan'),
          onLoad: (bitmap: Bitmap) => this.onLoad(this.picture.data, bitmap)
        })
      } else {
        Text(this.picture.status === 'error' ? $r('app.string.plan_no_picture') : $r('app.string.loading'))
          .fontSize(24)
          .fontColor($r('app.color.text_secondary'))
      }
    }
    .id('plan_picture')
    .size({ width: '100%', height: '100%' })
    // A transparent drawing is made for paper, so it lies on white in both themes.
    .backgroundColor(this.picture.data ? Color.White : $r('app.color.card'))
  }
}
