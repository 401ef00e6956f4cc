import { Bitmap, BitmapView } from 'hydrant';
import { Card } from '../common/Card';
import { Chip } from '../common/Chip';
import { DROP_PNG } from './drop';
import { ScrollingColumn } from '../common/ScrollingColumn';
import { Hint, Readout } from './parts';

const PIXELS = 16;
/** The demo's own limit. A Bitmap takes up to 8,192 px a side, where a painted pixel would be too small to see. */
const LONGEST_SIDE = 1024;
const VIEW = 224;
const PAPER = 0xFFE6EBF2;
const INK = 0xFFFF0000;
const DAMAGED_PNG: Uint8Array = DROP_PNG.slice(0, 40);

function hex(color: number): string {
  return `#${color.toString(16).toUpperCase().padStart(8, '0')}`;
}

/** Undefined unless the text is a size that the demo takes. A Chinese keyboard may give full-width digits. */
function readSide(text: string): number | undefined {
  const digits = text.normalize('NFKC').trim();
  const side = Number(digits);
  return /^\d+$/.test(digits) && side >= 1 && side <= LONGEST_SIDE ? side : undefined;
}

@ComponentV2
export struct BitmapDemo {
  @Local bytes: Uint8Array | undefined = undefined;
  @Local widthText: string = `${PIXELS}`;
  @Local heightText: string = `${PIXELS}`;
  /** The last good size. */
  @Local across: number = PIXELS;
  @Local down: number = PIXELS;
  @Local shown: boolean = true;
  @Local outcome: string = '–';
  @Local pixel: string = '–';
  @Local made: number = 0;
  @Local unreleased: number = 0;
  private bitmaps: Bitmap[] = [];

  build() {
    ScrollingColumn() {
      Hint({ text: $r('app.string.gallery_bitmap_hint') })
      Card() {
        Row({ space: 8 }) {
          Chip({ label: $r('app.string.gallery_blank'), chosen: this.bytes === undefined })
            .id('bitmap_blank')
            .onClick(() => this.bytes = undefined)
          Chip({ label: 'PNG', chosen: this.bytes === DROP_PNG })
            .id('bitmap_png')
            .onClick(() => this.bytes = DROP_PNG)
          Chip({ label: $r('app.string.gallery_damaged'), chosen: this.bytes === DAMAGED_PNG })
            .id('bitmap_damaged')
            .onClick(() => this.bytes = DAMAGED_PNG)
        }

        if (this.bytes === undefined) {
          this.sizeFields()
        }

        Stack() {
          if (this.shown) {
            this.view()
          }
        }
        .id('bitmap')
        .size({ width: VIEW, height: VIEW })
        .alignSelf(ItemAlign.Center)
        .backgroundColor($r('app.color.field'))
        .onClick((event: ClickEvent) => this.paint(event.x, event.y))

        Readout({ label: $r('app.string.gallery_result'), value: this.outcome, valueId: 'bitmap_result' })
        Readout({ label: $r('app.string.gallery_pixel'), value: this.pixel, valueId: 'bitmap_pixel' })
      }

      Card() {
        Row() {
          Text($r('app.string.gallery_shown')).fontSize(16).fontColor($r('app.color.text')).layoutWeight(1)
          Toggle({ type: ToggleType.Switch, isOn: this.shown })
            .id('bitmap_shown')
            .accessibilityText($r('app.string.gallery_shown'))
            .onChange((isOn: boolean) => this.shown = isOn)
        }
        .width('100%')

        Readout({ label: $r('app.string.gallery_made'), value: `${this.made}`, valueId: 'bitmap_made' })
        Readout({
          label: $r('app.string.gallery_unreleased'),
          value: `${this.unreleased}`,
          valueId: 'bitmap_unreleased'
        })
      }
    }
  }

  @Builder
  sizeFields() {
    Row({ space: 8 }) {
      TextInput({ text: this.widthText, placeholder: $r('app.string.field_width') })
        .id('bitmap_width')
        .accessibilityText($r('app.string.field_width'))
        .layoutWeight(1)
        .onChange((text: string) => this.resize(text, this.heightText))
      Text('×').fontColor($r('app.color.text_secondary'))
      TextInput({ text: this.heightText, placeholder: $r('app.string.field_height') })
        .id('bitmap_height')
        .accessibilityText($r('app.string.field_height'))
        .layoutWeight(1)
        .onChange((text: string) => this.resize(this.widthText, text))
      Text('px').fontColor($r('app.color.text_secondary'))
    }
    .width('100%')

    if (readSide(this.widthText) === undefined || readSide(this.heightText) === undefined) {
      Text($r('app.string.gallery_bad_size', LONGEST_SIDE))
        .id('bitmap_bad_size')
        .fontSize(12)
        .fontColor($r('app.color.danger'))
    }
  }

  @Builder
  view() {
    BitmapView({
      bytes: this.bytes,
      maxSize: PIXELS,
      blankWidth: this.across,
      blankHeight: this.down,
      blankColor: PAPER,
      onLoad: (bitmap: Bitmap) => {
        this.outcome = `${bitmap.width} × ${bitmap.height} px`;
        this.made++;
        this.bitmaps.push(bitmap);
        this.count();
      },
      onError: (error: Error) => {
        this.outcome = error.message;
        this.count();
      }
    })
      // The view releases its bitmap just after this.
      .onDisAppear(() => setTimeout(() => this.count(), 0))
  }

  private resize(widthText: string, heightText: string): void {
    this.widthText = widthText;
    this.heightText = heightText;
    this.across = readSide(widthText) ?? this.across;
    this.down = readSide(heightText) ?? this.down;
  }

  private count(): void {
    this.bitmaps = this.bitmaps.filter((bitmap: Bitmap) => !bitmap.released);
    this.unreleased = this.bitmaps.length;
  }

  private paint(viewX: number, viewY: number): void {
    const bitmap = this.bitmaps.find((each: Bitmap) => !each.released);
    if (!bitmap) {
      return;
    }
    // The view fits the bitmap, and centres it.
    const pixelsPerVp = Math.max(bitmap.width, bitmap.height) / VIEW;
    const x = Math.floor((viewX - VIEW / 2) * pixelsPerVp + bitmap.width / 2);
    const y = Math.floor((viewY - VIEW / 2) * pixelsPerVp + bitmap.height / 2);
    if (x >= 0 && x < bitmap.width && y >= 0 && y < bitmap.height) {
      const before = bitmap.getPixel(x, y);
      bitmap.setPixel(x, y, INK);
      this.pixel = `${x}, ${y}: ${hex(before)} → ${hex(bitmap.getPixel(x, y))}`;
    }
  }
}
