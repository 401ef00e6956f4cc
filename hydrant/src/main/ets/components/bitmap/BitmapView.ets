import { Bitmap, BitmapUnit, DEFAULT_MAX_SIZE } from '../../platform/pixels/Bitmap';
import { BitmapCanvas } from './BitmapCanvas';

/**
 * Draws `bitmap` if there is one, or else the picture in `bytes`, or else a blank sheet. It fills its parent, and fits
 * the bitmap inside. A bitmap that it makes is its own, and is released when it is replaced or the view goes.
 */
@ComponentV2
export struct BitmapView {
  /** Stays yours to release. */
  @Param bitmap: Bitmap | undefined = undefined;
  /** A PNG or a JPEG. */
  @Param bytes: Uint8Array | undefined = undefined;
  /** The longest side, in px, that `bytes` is scaled down to. */
  @Param maxSize: number = DEFAULT_MAX_SIZE;
  @Param blankWidth: number = 1;
  @Param blankHeight: number = 1;
  @Param blankUnit: BitmapUnit = 'px';
  /** 0xAARRGGBB. */
  @Param blankColor: number = 0xFFFFFFFF;
  /** For screen readers. */
  @Param label: ResourceStr = $r('app.string.hydrant_picture');
  /** With each bitmap that the view makes. Writes to it are drawn. */
  @Event onLoad: (bitmap: Bitmap) => void;
  /** The view also says that it cannot show the picture. */
  @Event onError: (error: Error) => void;
  @Local own: Bitmap | undefined = undefined;
  @Local failed: boolean = false;
  /** Counts loads, so that a slow decode cannot replace a later one, or outlive the view. */
  private turn: number = 0;

  aboutToAppear(): void {
    this.load();
  }

  aboutToDisappear(): void {
    this.turn++;
    this.own?.release();
  }

  @Monitor('bitmap', 'bytes', 'maxSize', 'blankWidth', 'blankHeight', 'blankUnit', 'blankColor')
  load(): void {
    const turn = ++this.turn;
    this.make().then((made: Bitmap | undefined) => {
      if (turn !== this.turn) {
        made?.release();
        return;
      }
      this.replace(made, false);
      if (made) {
        this.onLoad(made);
      }
    }, (error: Error) => {
      if (turn === this.turn) {
        this.replace(undefined, true);
        this.onError(error);
      }
    });
  }

  build() {
    Stack() {
      if (this.bitmap ?? this.own) {
        BitmapCanvas({ bitmap: (this.bitmap ?? this.own) as Bitmap })
      } else if (this.failed) {
        Text($r('app.string.hydrant_no_picture'))
          .id('bitmap_failed')
          .fontSize(14)
          .fontColor($r('app.color.hydrant_text_secondary'))
      }
    }
    .size({ width: '100%', height: '100%' })
    .accessibilityText((this.failed ? $r('app.string.hydrant_no_picture') : this.label) as Resource)
  }

  private async make(): Promise<Bitmap | undefined> {
    if (this.bitmap) {
      return undefined;
    }
    return this.bytes ? Bitmap.decode(this.bytes, this.maxSize)
      : Bitmap.blank(this.blankWidth, this.blankHeight, { color: this.blankColor, unit: this.blankUnit });
  }

  private replace(made: Bitmap | undefined, failed: boolean): void {
    this.own?.release();
    this.own = made;
    this.failed = failed;
  }
}

@Preview
@Component
struct BitmapViewPreview {
  build() {
    BitmapView({
      blankWidth: 8,
      blankHeight: 8,
      blankColor: 0xFFDDE6F7,
      onLoad: (bitmap: Bitmap) => bitmap.setPixel(2, 2, 0xFFFF0000)
    })
  }
}
