import { OutboxStatusV2, WaitingEdit } from 'hydrant';
import { Routes } from '../common/Routes';
import { attempt } from '../common/toast';
import { session } from '../session/Session';
import { DrainPoint } from './DrainPoint';
import { PhotoView } from './PhotoView';
import { PointEditor, PointRoute } from './PointEditor';

/** Picks a point's photo, or opens the one that it has. It fills up as the photo is sent. */
@ComponentV2
export struct PhotoButton {
  @Param @Once @Require point: DrainPoint;
  @Param @Once @Require editor: PointEditor;
  @Local private outbox: OutboxStatusV2 = new OutboxStatusV2(session);

  aboutToAppear(): void {
    this.outbox.start();
  }

  aboutToDisappear(): void {
    this.outbox.stop();
  }

  @Computed
  get unsent(): boolean {
    return this.outbox.edits.some((edit: WaitingEdit) => edit.id === this.point.uuid && edit.action === 'putBytes');
  }

  /** Undefined unless the photo is on its way. */
  @Computed
  get percent(): number | undefined {
    const share = this.outbox.progressOf(this.point);
    return share === undefined ? undefined : Math.floor(share * 100);
  }

  private label(): ResourceStr {
    if (this.percent !== undefined) {
      return `${this.percent}%`;
    }
    if (this.unsent) {
      return $r('app.string.not_sent');
    }
    return this.point.photo ? $r('app.string.field_photo') : $r('app.string.photo_add');
  }

  private press(): void {
    if (this.point.photo) {
      Routes.open('photo', { point: this.point, editor: this.editor } as PointRoute);
    } else {
      attempt(this.getUIContext(), () => this.editor.choosePhoto(this.getUIContext(), this.point));
    }
  }

  build() {
    Stack({ alignContent: Alignment.Start }) {
      if (this.percent !== undefined) {
        Stack().size({ width: `${this.percent}%`, height: '100%' }).backgroundColor($r('app.color.accent_soft'))
      }
      Row({ space: 6 }) {
        if (this.point.photo) {
          Stack() {
            PhotoView({
              path: this.editor.photoPath(this.point),
              revision: this.point.photo?.revision ?? '',
              maxSize: 128
            })
          }
          .size({ width: 32, height: 28 })
        } else {
          Image($r('app.media.ic_camera')).width(18).height(18).fillColor($r('app.color.accent')).draggable(false)
        }
        Text(this.label())
          .id('point_photo_text')
          .fontSize(14)
          .fontWeight(FontWeight.Medium)
          .fontColor(this.unsent && this.percent === undefined ? $r('app.color.warning') : $r('app.color.accent'))
          .maxLines(1)
      }
      .size({ width: '100%', height: '100%' })
      .justifyContent(FlexAlign.Center)
    }
    .id(this.unsent ? 'point_photo_unsent' : 'point_photo')
    .width('100%')
    .height(40)
    .borderRadius(20)
    .clip(true)
    .backgroundColor($r('app.color.field'))
    .onClick(() => this.press())
  }
}
