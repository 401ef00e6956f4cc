import { BitmapView, BytesQueryV2 } from 'hydrant';
import { session } from '../session/Session';

/** A point's photo, filling its parent. One that waits in the outbox shows too, as does one that was seen before. */
@ComponentV2
export struct PhotoView {
  @Param @Once @Require path: string;
  @Param @Require revision: string;
  /** The longest side at which it is decoded, in px. */
  @Param @Once maxSize: number = 2048;
  /** What to say if it cannot be fetched. */
  @Param @Once missing: ResourceStr = '';
  @Local private photo: BytesQueryV2 = new BytesQueryV2(session, this.path, { keepIfGone: true });

  aboutToAppear(): void {
    this.photo.start();
  }

  aboutToDisappear(): void {
    this.photo.stop();
  }

  @Monitor('revision')
  reload(): void {
    this.photo.refetch();
  }

  build() {
    Stack() {
      if (this.photo.data) {
        BitmapView({ bytes: this.photo.data, maxSize: this.maxSize, label: $r('app.string.field_photo') })
      } else if (this.photo.status === 'loading') {
        LoadingProgress().size({ width: 24, height: 24 }).color($r('app.color.text_secondary'))
      } else {
        Text(this.missing).fontSize(14).fontColor($r('app.color.text_secondary'))
      }
    }
    .id(this.photo.data ? 'photo_shown' : 'photo_missing')
    .size({ width: '100%', height: '100%' })
  }
}
